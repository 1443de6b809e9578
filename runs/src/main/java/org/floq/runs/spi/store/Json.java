package org.floq.runs.spi.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import org.floq.runs.spi.model.Spelling;
import org.jspecify.annotations.Nullable;

/** A JSON object that is built key by key, and conversions of JSON trees. */
public final class Json {
  private final JsonObject object = new JsonObject();

  /** Adds a key, unless its value is null. */
  public Json put(String key, @Nullable Object value) {
    if (value != null) {
      object.add(key, tree(value));
    }
    return this;
  }

  public Json putIf(boolean applies, String key, Object value) {
    return applies ? put(key, value) : this;
  }

  public Json putAll(Map<String, ?> values) {
    values.forEach(this::put);
    return this;
  }

  public JsonObject object() {
    return object;
  }

  private static JsonElement tree(Object value) {
    if (value instanceof JsonElement element) {
      return element;
    } else if (value instanceof Json json) {
      return json.object;
    } else if (value instanceof Collection<?> items) {
      JsonArray array = new JsonArray();
      items.forEach(item -> array.add(tree(item)));
      return array;
    } else if (value instanceof Number number) {
      // JSON has no NaN or infinity.
      return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
    } else if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    }
    return new JsonPrimitive(value instanceof Enum<?> name ? Spelling.of(name) : value.toString());
  }

  public static <T> List<T> list(JsonElement array, Function<JsonElement, T> convert) {
    return array.getAsJsonArray().asList().stream().map(convert).toList();
  }

  public static <T> Map<String, T> map(JsonElement object, Function<JsonElement, T> convert) {
    Map<String, T> items = new LinkedHashMap<>();
    object.getAsJsonObject().asMap().forEach((name, item) -> items.put(name, convert.apply(item)));
    return items;
  }

  /** The text of a document, with a line for each key and for each item of a list under a key. */
  public static String document(JsonObject root) {
    StringJoiner text = new StringJoiner(",\n", "{\n", "\n}\n");
    root.asMap()
        .forEach((key, value) -> text.add("  " + new JsonPrimitive(key) + ": " + lines(value)));
    return text.toString();
  }

  private static String lines(JsonElement value) {
    if (!value.isJsonArray()) {
      return value.toString();
    }
    StringJoiner text = new StringJoiner(",\n    ", "[\n    ", "\n  ]").setEmptyValue("[]");
    value.getAsJsonArray().forEach(item -> text.add(item.toString()));
    return text.toString();
  }
}
