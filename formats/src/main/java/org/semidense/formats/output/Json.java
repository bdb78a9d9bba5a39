package org.semidense.formats.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import org.semidense.core.lie.SE3;
import org.semidense.core.lie.SO3;

/** What the JSON files share: their layout, and how they spell numbers and poses. */
public final class Json {
  /** Writes fields into the object that is open. */
  @FunctionalInterface
  public interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private Json() {}

  /** Writes one object, with a line for each of its fields and each entry of its lists. */
  public static void writeObject(Writer out, Fields fields) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out).setPrettyPrinter(new Layout())) {
      json.writeStartObject();
      fields.writeTo(json);
      json.writeRaw('\n');
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  /** The fields {@code translation} and {@code rotationXyzw}. */
  public static void writePose(JsonGenerator json, SE3 pose) throws IOException {
    SO3 q = pose.rotation();
    writeArray(json, "translation", pose.translation().toArray());
    writeArray(json, "rotationXyzw", q.x(), q.y(), q.z(), q.w());
  }

  public static void writeArray(JsonGenerator json, String name, double... values)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(values, 0, values.length);
  }

  private static final class Layout extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
      json.writeRaw(depth(json) == 1 ? "\n  " : "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(depth(json) == 1 ? ",\n  " : ", ");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      json.writeRaw(depth(json) == 2 ? "\n    " : "");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(depth(json) == 2 ? ",\n    " : ", ");
    }

    @Override
    public void writeEndArray(JsonGenerator json, int values) throws IOException {
      json.writeRaw(depth(json) == 2 && values > 0 ? "\n  ]" : "]");
    }

    private static int depth(JsonGenerator json) {
      return json.getOutputContext().getNestingDepth();
    }
  }
}
