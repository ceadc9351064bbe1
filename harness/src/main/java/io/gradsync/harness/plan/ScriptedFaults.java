package io.gradsync.harness.plan;

import java.util.OptionalLong;
import java.util.function.IntPredicate;

/**
 * What a script does to links and nodes, as far as the bounds care.
 *
 * @param fails whether a link ever goes down
 * @param lastAppearance when a link last comes up, if one does
 * @param corrupts whether a clock is shifted or scrambled
 */
public record ScriptedFaults(
    IntPredicate fails, OptionalLong lastAppearance, boolean restarts, boolean corrupts) {
  /** Any failures and appearances of links, and any crashes. */
  static final ScriptedFaults ANY_OUTAGES =
      new ScriptedFaults(link -> true, OptionalLong.of(0), false, false);

  public boolean linksAppear() {
    return lastAppearance.isPresent();
  }
}
