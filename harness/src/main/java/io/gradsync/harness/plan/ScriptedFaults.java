package io.gradsync.harness.plan;

import java.util.OptionalLong;
import java.util.function.IntPredicate;

/**
 * What a script does to links and nodes, as far as the bounds care.
 *
 * @param fails whether a link ever goes down
 * @param lastAppearance when a link last comes up, if one does
 * @param corruption by how much shifts may move two clocks apart in all; infinite after a scramble
 */
public record ScriptedFaults(
    IntPredicate fails, OptionalLong lastAppearance, boolean restarts, double corruption) {
  /** With any further failures and appearances of links, and any crashes. */
  ScriptedFaults withAnyOutages() {
    return new ScriptedFaults(link -> true, OptionalLong.of(0), restarts, corruption);
  }

  public boolean linksAppear() {
    return lastAppearance.isPresent();
  }

  public boolean corrupts() {
    return corruption > 0;
  }
}
