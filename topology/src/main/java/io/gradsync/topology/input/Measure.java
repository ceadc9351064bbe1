package io.gradsync.topology.input;

import java.util.Locale;

/** What the bare numbers of a file may stand for. A scenario can give each a unit. */
public enum Measure {
  LATENCY(Quantities.Kind.DURATION, "ms"),
  RTT(Quantities.Kind.DURATION, "ms"),
  LENGTH(Quantities.Kind.LENGTH, "m"),
  TIME(Quantities.Kind.DURATION, "s"),
  DRIFT(Quantities.Kind.RATIO, "ppm");

  private final Quantities.Kind kind;
  private final String likelyUnit;

  Measure(Quantities.Kind kind, String likelyUnit) {
    this.kind = kind;
    this.likelyUnit = likelyUnit;
  }

  /** Its name under {@code units}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public Quantities.Kind kind() {
    return kind;
  }

  /** The unit to recommend. */
  public String likelyUnit() {
    return likelyUnit;
  }
}
