package io.gradsync.topology.formats;

import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Limits;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.LinkFacts;

/** Turns the attributes of a link into delays. */
public final class LinkAttributes {
  private LinkAttributes() {}

  /** A stated latency comes before the one that a length gives. */
  public static LinkFacts facts(TextFile file, Attributes attributes) {
    if (attributes.isEmpty()) {
      return LinkFacts.NONE;
    }
    long travelTime = nanos(file, attributes, Field.LENGTH);
    long latency = nanos(file, attributes, Field.LATENCY);
    long minDelay = nanos(file, attributes, Field.MIN_DELAY);
    long maxDelay = nanos(file, attributes, Field.MAX_DELAY);
    if (maxDelay != LinkFacts.UNKNOWN && minDelay > maxDelay) {
      Attribute least = attributes.first(Field.MIN_DELAY).orElseThrow();
      throw least.error(file, "the least delay is above the greatest; swap them");
    }
    return new LinkFacts(
        latency == LinkFacts.UNKNOWN ? travelTime : latency,
        minDelay,
        maxDelay,
        nanos(file, attributes, Field.DETECTION));
  }

  private static long nanos(TextFile file, Attributes attributes, Field field) {
    long nanos = LinkFacts.UNKNOWN;
    for (Attribute attribute : attributes.all(field)) {
      long stated =
          attribute.parse(
              file, field == Field.LENGTH ? LinkAttributes::travelTime : LinkAttributes::delay);
      if (nanos != LinkFacts.UNKNOWN && nanos != stated) {
        String other = Quantities.quote(attributes.all(field).get(0).heading().text());
        throw attribute.error(file, "the value differs from " + other + "; rename one of the two");
      }
      nanos = stated;
    }
    return nanos;
  }

  private static long travelTime(String text, String unit) {
    return checked(
        text, LinkFacts.travelTime(Quantities.length(text, unit.isEmpty() ? "km" : unit)));
  }

  /** The nanoseconds that a message may take. */
  public static long delay(String text, String unit) {
    if (unit.isEmpty() && Quantities.isBareNumber(text)) {
      throw new InputException(
          Quantities.quote(text)
              + " has no unit; write it like \"10 ms\", or give the unit in a name like delay_ms");
    }
    return checked(text, Quantities.duration(text, unit));
  }

  private static long checked(String text, long nanos) {
    if (nanos < 0) {
      throw new InputException(Quantities.quote(text) + " is negative; give 0 or more");
    } else if (nanos > Limits.RUN_LENGTH) {
      throw new InputException(
          Quantities.quote(text) + " takes longer than the longest run; check its unit");
    }
    return nanos;
  }
}
