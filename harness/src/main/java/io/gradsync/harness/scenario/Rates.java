package io.gradsync.harness.scenario;

import io.gradsync.harness.scenario.hocon.Setting;
import io.gradsync.topology.input.Quantities;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an amount per time, such as {@code 30/min} or {@code 5 km/h}. */
final class Rates {
  private static final Pattern RATE = Pattern.compile("(.+)/\\h*+(\\p{L}++)\\h*+");

  private Rates() {}

  static double perSecond(Setting rate, ToDoubleFunction<String> amount, String example) {
    Matcher parts = RATE.matcher(rate.text());
    if (!parts.matches()) {
      throw rate.refuse(Quantities.quote(rate.text()) + " is not a rate; write it like " + example);
    }
    double perSecond =
        rate.placing(
            () ->
                amount.applyAsDouble(parts.group(1))
                    * (1e9 / (double) Quantities.duration("1" + parts.group(2))));
    rate.require(perSecond > 0, "above 0");
    return perSecond;
  }
}
