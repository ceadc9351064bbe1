package io.gradsync.harness.results.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.gradsync.harness.results.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.util.List;

/**
 * Writes records as the JSON that the page's script reads; {@code data.d.ts} has their types.
 * Durations are nanoseconds, and NaN becomes null.
 */
final class Data {
  /** From here on a fraction is finer than anything that the page shows. */
  private static final double WHOLE = 1e5;

  private Data() {}

  /** Safe within a script element: it has no {@code <}. */
  static String json(Record data) {
    var text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(data, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return text.toString().replace("<", "\\u003c");
  }

  /** Cuts a user's text short, so that it cannot bloat the report. */
  static String clip(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    int end = Character.isHighSurrogate(text.charAt(most - 1)) ? most - 1 : most;
    return text.substring(0, end) + "…";
  }

  private static void write(Object value, JsonGenerator json)
      throws IOException, ReflectiveOperationException {
    if (value instanceof Record) {
      json.writeStartObject();
      for (RecordComponent field : value.getClass().getRecordComponents()) {
        json.writeFieldName(field.getName());
        write(field.getAccessor().invoke(value), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Double number && Math.abs(number) < WHOLE) {
      json.writeNumber(number.floatValue());
    } else if (value instanceof Double number && Math.abs(number) < (double) Long.MAX_VALUE) {
      // Cutting, unlike rounding twice, leaves the digits that the printed verdict shows.
      json.writeNumber(number.longValue());
    } else {
      Json.write(value, json);
    }
  }
}
