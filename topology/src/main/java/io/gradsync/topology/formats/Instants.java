package io.gradsync.topology.formats;

import static java.util.Objects.requireNonNullElse;

import io.gradsync.topology.formats.table.ColumnSurvey;
import io.gradsync.topology.formats.table.Heading;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Measure;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads when something was recorded, as a number or as a date with a time of day. */
public final class Instants {
  /** What a column of them may be called. */
  public static final Set<String> STEMS =
      Set.of("t", "time", "timestamp", "ts", "unixtime", "epoch", "elapsed", "datetime", "date");

  /** What the column with the starts of contacts may be called. */
  public static final Set<String> STARTS =
      Set.of(
          "t",
          "time",
          "timestamp",
          "ts",
          "unixtime",
          "contacttime",
          "start",
          "starttime",
          "begin",
          "onset");

  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{4})[-/](\\d\\d)[-/](\\d\\d)[T -](\\d\\d):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,9})?))?"
              + " ?(?:UTC|(Z|[+-]\\d\\d(?::?\\d\\d)?))?");

  private Instants() {}

  public static boolean isInstant(String text) {
    return Quantities.looksNumeric(text) || DATE.matcher(text).matches();
  }

  /** Nanoseconds, since 1970 for a date. A bare number is seconds unless the scenario differs. */
  public static long nanos(TextFile file, Attribute time) {
    if (!Quantities.looksNumeric(time.text())) {
      return time.parse(file, (text, unit) -> date(text));
    }
    try {
      return time.assuming(file, Measure.TIME, "s", "ms").parse(file, Quantities::duration);
    } catch (InputException e) {
      if (!Quantities.isBareNumber(time.text())
          || !Heading.of(time.heading().text()).unit().isEmpty()) {
        throw e;
      }
      String unit = ColumnSurvey.unitOfUnixTime(Quantities.number(time.text()));
      throw time.error(
          file,
          "%s is too late a time; check its unit, and if that is %s, add %s"
              .formatted(Quantities.quote(time.text()), unit, file.unitAdvice(Measure.TIME, unit)));
    }
  }

  private static long date(String text) {
    Matcher date = DATE.matcher(text);
    try {
      if (date.matches()) {
        IntUnaryOperator part = group -> Integer.parseInt(date.group(group));
        long minute =
            LocalDate.of(part.applyAsInt(1), part.applyAsInt(2), part.applyAsInt(3))
                .atTime(part.applyAsInt(4), part.applyAsInt(5))
                .toEpochSecond(ZoneOffset.of(requireNonNullElse(date.group(7), "Z")));
        return Quantities.duration(minute + "s")
            + Quantities.duration(requireNonNullElse(date.group(6), "0") + "s");
      }
    } catch (DateTimeException e) {
      throw new InputException(Quantities.quote(text) + " is not in the calendar; correct it");
    }
    throw new InputException(
        Quantities.quote(text)
            + " is not a time; give seconds, or a date like 2024-05-06 08:00:10");
  }
}
