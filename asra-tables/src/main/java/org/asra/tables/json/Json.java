package org.asra.app.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;

/** JSON as this program reads and writes it. */
public final class Json {
    private Json() {}

    /** Returns a writer that gives each object in an array a line of its own. Closing it leaves the stream open. */
    public static JsonGenerator writer(OutputStream out) throws IOException {
        return JsonFactory.builder()
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
                .build()
                .createGenerator(out)
                .setPrettyPrinter(new LineBreaks());
    }

    /** Returns a reader that refuses repeated fields and anything past the {@link Limits}. */
    public static JsonParser reader(String text) throws IOException {
        return JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Limits.JSON_DEPTH)
                        .maxStringLength(Limits.CELL_LENGTH)
                        .build())
                .build()
                .createParser(text);
    }

    /** Writes a number so that it reads back to the same double, or null if it is not finite. */
    public static void number(JsonGenerator json, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(Decimals.text(value));
        } else {
            json.writeNull();
        }
    }

    /** Writes a field whose value is a {@link #number(JsonGenerator, double)}. */
    public static void number(JsonGenerator json, String field, double value) throws IOException {
        json.writeFieldName(field);
        number(json, value);
    }

    private static final class LineBreaks extends MinimalPrettyPrinter {
        private static final long serialVersionUID = 1;

        @Override
        public void writeStartObject(JsonGenerator json) throws IOException {
            JsonStreamContext outer = json.getOutputContext().getParent();
            json.writeRaw(outer.inArray() ? "\n" + " ".repeat(outer.getNestingDepth()) + "{" : "{");
        }

        @Override
        public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
            json.writeRaw(": ");
        }

        @Override
        public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
            json.writeRaw(json.getOutputContext().getParent().inRoot() ? ",\n " : ", ");
        }

        @Override
        public void writeEndObject(JsonGenerator json, int entries) throws IOException {
            json.writeRaw(json.getOutputContext().getParent().inRoot() ? "}\n" : "}");
        }
    }
}
