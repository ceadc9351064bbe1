package io.gradsync.topology.input;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** What a scenario says about a file that it names, and the way back to the scenario's author. */
public interface Hints {
  /** Nothing is said, and nobody reads the notes. */
  Hints NONE = new Hints() {};

  /** An option for the command line, quoted for the shell where it needs that. */
  static String option(String key, String value) {
    String setting = key + "=" + value.replaceAll("\\p{Cc}", " ");
    boolean plain = setting.matches("[\\w./=,:+@-]++");
    return "--set " + (plain ? setting : "'" + setting.replace("'", "'\\''") + "'");
  }

  /** One of the known names. */
  default Optional<String> format(List<String> known) {
    return Optional.empty();
  }

  /** Whether the scenario names the format, so that it is no guess. */
  default boolean namesFormat() {
    return false;
  }

  /** The names of a table's columns, where {@code _} skips one. Empty if the file must tell. */
  default List<String> columns() {
    return List.of();
  }

  /** The unit of bare numbers, or an empty text. */
  default String unit(Measure measure) {
    return "";
  }

  /** The kilometres within which nodes are linked. */
  default OptionalDouble range() {
    return OptionalDouble.empty();
  }

  /** The hertz at which an oscillator should run. */
  default Optional<BigDecimal> nominal() {
    return Optional.empty();
  }

  /** The nanoseconds that a contact without an end lasts. SocioPatterns records every 20 s. */
  default long contactLength() {
    return 20_000_000_000L;
  }

  /** The nanoseconds from one drift, or one look at moving nodes, to the next. */
  default OptionalLong step() {
    return OptionalLong.empty();
  }

  /** The nanoseconds of the run, beyond which movement need not be followed. */
  default long duration() {
    return Limits.RUN_LENGTH;
  }

  /** What the author must add to give one of these hints, such as {@code units.time}. */
  default String advice(String key, String value) {
    return option("topology." + key, value);
  }

  /** Tells of a guess, or of something that was left out. */
  default void note(String remark) {}
}
