package rfx.cli.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A JSON object, whose values are strings, numbers, booleans, objects and lists of those. It is
 * whole before any of it is written, so a failure leaves no half of a line. Jackson's own tree
 * would slow the start.
 */
public final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final Map<String, Object> fields = new LinkedHashMap<>();

  public static Json of(String name, Object value) {
    return new Json().put(name, value);
  }

  /**
   * Adds a field, and gives this object. A constant of an enum stands for its name in lower case.
   */
  public Json put(String name, Object value) {
    fields.put(name, value instanceof Enum<?> kind ? kind.name().toLowerCase(Locale.ROOT) : value);
    return this;
  }

  public Json putIfAny(String name, List<?> values) {
    return values.isEmpty() ? this : put(name, values);
  }

  /** Writes it on one line, and leaves the stream open. */
  public void writeLine(Writer out) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
      write(this, json);
    }
    out.write('\n');
  }

  void writeIndented(OutputStream out) throws IOException {
    JsonGenerator json = FACTORY.createGenerator(out).useDefaultPrettyPrinter();
    write(this, json);
    json.flush();
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Json object) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
