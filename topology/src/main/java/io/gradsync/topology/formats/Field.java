package io.gradsync.topology.formats;

import io.gradsync.topology.formats.table.Heading;
import io.gradsync.topology.input.Quantities.Kind;
import java.util.Arrays;

/** What a file can state about a node or link, and the names that it may go by. */
public enum Field {
  LABEL("label"),
  NAME("name"),
  LATITUDE("latitude", "lat"),
  LONGITUDE("longitude", "lon", "lng", "long"),
  X("x"),
  Y("y"),
  POSITION("pos"),
  LENGTH("length", "distance", "dist"),
  LATENCY("latency", "delay"),
  MIN_DELAY("mindelay", "delaymin", "minlatency", "latencymin"),
  MAX_DELAY("maxdelay", "delaymax", "maxlatency", "latencymax"),
  DETECTION("detection", "detectiondelay"),
  IGNORED;

  private final String stems;

  Field(String... stems) {
    this.stems = " " + String.join(" ", stems) + " ";
  }

  public static Field of(Heading heading) {
    if (heading.isOnlyUnitOf(Kind.LENGTH)) {
      return LENGTH;
    } else if (heading.isOnlyUnitOf(Kind.DURATION)) {
      return LATENCY;
    }
    String stem = " " + heading.stem() + " ";
    return Arrays.stream(values()).filter(f -> f.stems.contains(stem)).findFirst().orElse(IGNORED);
  }

  public boolean describesLink() {
    return switch (this) {
      case LENGTH, LATENCY, MIN_DELAY, MAX_DELAY, DETECTION -> true;
      default -> false;
    };
  }
}
