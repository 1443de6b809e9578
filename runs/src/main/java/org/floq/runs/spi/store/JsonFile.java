package org.floq.runs.spi.store;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/**
 * A JSON file with a format version and a checksum, which is over its other keys as compact text.
 */
final class JsonFile {
  private JsonFile() {}

  static void write(Path file, int format, JsonObject content) {
    JsonObject json = new Json().put("format", format).putAll(content.asMap()).object();
    json.addProperty("checksum", checksum(json));
    AtomicFile.update(file, Json.document(json));
  }

  /**
   * The content as it was written.
   *
   * @throws DamagedFileException if it has changed since
   */
  static JsonObject read(Path file) {
    FormatVersion.checkJson(file);
    JsonObject json;
    try {
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      json = JsonParser.parseString(text).getAsJsonObject();
    } catch (IOException e) {
      throw StoreException.unreadable(file, e);
    } catch (JsonParseException | IllegalStateException e) {
      throw new DamagedFileException(file, "it is not complete JSON");
    }
    JsonElement stated = json.remove("checksum");
    if (stated == null
        || !stated.isJsonPrimitive()
        || !stated.getAsString().equals(checksum(json))) {
      throw new DamagedFileException(file, "its checksum does not match");
    }
    json.remove("format");
    return json;
  }

  private static String checksum(JsonObject json) {
    CRC32 crc = new CRC32();
    crc.update(json.toString().getBytes(StandardCharsets.UTF_8));
    return Checksum.text(crc.getValue());
  }
}
