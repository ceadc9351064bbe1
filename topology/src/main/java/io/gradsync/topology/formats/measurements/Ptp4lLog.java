package io.gradsync.topology.formats.measurements;

import static java.util.Objects.requireNonNullElse;

import io.gradsync.topology.formats.Attribute;
import io.gradsync.topology.formats.Format;
import io.gradsync.topology.formats.Opening;
import io.gradsync.topology.input.TextFile;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what linuxptp's ptp4l prints, by itself or through syslog. Its {@code freq} is in ppb and
 * is taken off the clock's rate, so it has the drift's sign. Its delay is one-way, in ns.
 */
public final class Ptp4lLog {
  /** A single update, or the means of a summary interval. */
  private static final Pattern UPDATE =
      Pattern.compile(
          "\\b(?:master offset\\h++-?\\d++\\h++s(?<state>\\d)|rms\\h++\\d++\\h++max\\h++\\d++)\\h++freq\\h++(?<drift>[-+]?\\d++)"
              + "(?:\\h++\\+/-\\h++\\d++)?(?:\\h++(?:path )?delay\\h++(?<delay>-?\\d++))?");

  /** The seconds since boot, and the tag that tells several instances apart. */
  private static final Pattern STAMP =
      Pattern.compile("\\[\\h*+(\\d++\\.\\d++)\\]:?\\h*+(?:\\[([^\\]]++)\\]\\h*+)?$");

  private static final String FOREIGN = "of other programs than ptp4l, or cut short";
  private static final Pattern OTHER_PROGRAM = Pattern.compile("phc2sys|ts2phc|CLOCK_REALTIME");
  private static final Pattern LOCKED = Pattern.compile("master offset\\h++-?\\d++\\h++s[23]");

  public static final Format<Consumer<Measurements>> FORMAT =
      new Format<>(
          "ptp4l",
          "ptp4l's output",
          Opening.contains(UPDATE.pattern() + "|\\b(?:ptp4l|phc2sys)(?:\\[[\\d.]++\\])?: ")
              .or(Ptp4lLog::isInSystemLog),
          Ptp4lLog::read);

  private Ptp4lLog() {}

  /** Other programs may fill any number of lines before it starts. */
  private static boolean isInSystemLog(Opening opening) {
    String text = opening.file().text();
    int start = text.indexOf("ptp4l");
    return start >= 0 && UPDATE.matcher(text).find(start);
  }

  private static void read(Measurements found) {
    TextFile file = found.file();
    file.note(
        "read as ptp4l's output: "
            + (found.wantsDrifts()
                ? "freq is the drift in ppb, with the servo's noise"
                : "the path delay is one-way, in ns, and filtered by ptp4l"));
    // A free-running ptp4l never locks, and still measures the drift.
    boolean locks = LOCKED.matcher(file.text()).find();
    file.forEachLine(
        (text, line) -> {
          Matcher update = UPDATE.matcher(text);
          if (!update.find()) {
            if (text.contains(" freq ")) {
              found.leaveOut(FOREIGN);
            }
            return;
          }
          Matcher stamp = STAMP.matcher(text).region(0, update.start());
          boolean stamped = stamp.find();
          String instance = stamped ? requireNonNullElse(stamp.group(2), "") : "";
          String delay = requireNonNullElse(update.group("delay"), "0");
          if (OTHER_PROGRAM.matcher(text).find()) {
            found.leaveOut(FOREIGN);
          } else if (!found.wantsDrifts() && Double.parseDouble(delay) <= 0) {
            found.leaveOut("without a path delay above 0");
          } else if (!found.wantsDrifts()) {
            found.delay(instance, Attribute.of(delay, "ns", line));
          } else if (locks && requireNonNullElse(update.group("state"), "2").compareTo("2") < 0) {
            found.leaveOut("from before the servo locked");
          } else {
            Optional<Attribute> time =
                stamped ? Optional.of(Attribute.of(stamp.group(1), "s", line)) : Optional.empty();
            found.drift(instance, time, Attribute.of(update.group("drift"), "ppb", line));
          }
        });
  }
}
