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

/** Conversions between Java's collections and JSON trees. */
public final class Json {
  private Json() {}

  /** JSON has no NaN or infinity: they become null. */
  public static JsonElement number(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }

  public static <T> JsonArray array(Collection<T> items, Function<T, JsonElement> convert) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(convert.apply(item)));
    return array;
  }

  public static <T> JsonObject object(Map<String, T> items, Function<T, JsonElement> convert) {
    JsonObject object = new JsonObject();
    items.forEach((name, item) -> object.add(name, convert.apply(item)));
    return object;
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
