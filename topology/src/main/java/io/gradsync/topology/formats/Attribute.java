package io.gradsync.topology.formats;

import io.gradsync.topology.formats.table.Heading;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiFunction;

/** A value that a file states, with its name and line. */
public record Attribute(Field field, Heading heading, String text, int line) {
  private static final Set<String> MISSING =
      Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "none");

  /** Whether this is one of the usual ways to say that a value is not known. */
  public static boolean isMissing(String text) {
    return MISSING.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  /** Parses the text in the unit of the heading, and puts the place before any error. */
  public <T> T parse(TextFile file, BiFunction<String, String, T> textAndUnit) {
    try {
      return textAndUnit.apply(text, heading.unit());
    } catch (InputException e) {
      throw error(file, e.getMessage());
    }
  }

  public InputException error(TextFile file, String problem) {
    String name = heading.text().isEmpty() ? "" : "in " + Quantities.quote(heading.text()) + ", ";
    return file.error(line, name + problem);
  }
}
