package io.gradsync.nodes.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gradsync.nodes.api.EdgeChange;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.testing.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class InsertionRulesTest {
  private static final int LEVELS = 12;

  private final Setup shortcut = Setup.line(2);
  private final Setup precise = Setup.line(2).clocks(1e-6, 0.1, 1_000_000);

  @Test
  void theStaticDurationMatchesTheShortcutExample() {
    assertThat(rules(shortcut, InsertionKind.STAGED, false).staticDuration(129.78e6))
        .isCloseTo(271.7e9, within(0.05e9));
  }

  @Test
  void staticLevelsHalveWhatRemainsFromTheNextMultipleOfTheDuration() {
    var schedule = InsertionSchedule.Staged.from(1025, 1024, false);

    assertThat(IntStream.rangeClosed(1, 4).mapToDouble(schedule::time))
        .containsExactly(2048.0, 2560.0, 2816.0, 2944.0);
    assertThat(schedule.state(4).level()).isEqualTo(4);
    assertThat(schedule.state(schedule.lastStage()).level()).isEqualTo(EdgeChange.ALL_LEVELS);
    assertThat(schedule.time(schedule.lastStage())).isBetween(3071.0, 3072.0);
  }

  @Property(tries = 200, seed = "2")
  void aDynamicDurationIsTheNextPowerOfTwo(@ForAll long seed) {
    double estimate = Math.pow(10, new SplittableRandom(seed).nextDouble(0, 8));
    LinkParameters link = precise.link();
    double least =
        (1 + 1e-6) * 1.1 * ((double) link.maxDelay() + 2 * link.detectionDelay())
            + 8 * 40960 / Math.pow(1 - 1e-6, 2) * estimate / 0.1;

    double duration =
        rules(precise, InsertionKind.STAGED, true).schedule(link, 0, estimate).duration();

    assertThat(Long.bitCount((long) duration)).isOne();
    assertThat(duration).isBetween(least, 2 * least);
  }

  /** Lemma 7.1, for a short insertion beside any level of a longer one. */
  @Property(tries = 500, seed = "3")
  void dynamicLevelsAreHeldApart(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    InsertionRules rules = rules(precise, InsertionKind.STAGED, true);
    double estimate = random.nextDouble(1e3, 1e6);
    var longer =
        rules.schedule(
            precise.link(), random.nextDouble(1e13), estimate * Math.pow(2, random.nextDouble(8)));
    double duration = rules.schedule(precise.link(), 0, estimate).duration();

    for (int level = 1; level <= LEVELS; level++) {
      for (int shift = -2; shift <= 0; shift++) {
        var shorter =
            rules.schedule(precise.link(), longer.time(level) + shift * duration, estimate);
        assertThat(tooClose(shorter, longer)).isEmpty();
      }
    }
  }

  @Test
  void theStaticTimesWouldNotHoldThemApart() {
    var shorter = InsertionSchedule.Staged.from(0x1p40, 0x1p40, false);
    var longer = InsertionSchedule.Staged.from(0, 0x1p41, false);

    assertThat(tooClose(shorter, longer)).contains(List.of(1, 2));
  }

  @Property(tries = 50, seed = "4")
  void aDecayingWeightFallsFromTwiceTheSkewEstimateToKappa(@ForAll long seed) {
    double estimate = Math.pow(10, new SplittableRandom(seed).nextDouble(6, 10));
    var schedule =
        rules(shortcut, InsertionKind.WEIGHT_DECAY, false).schedule(shortcut.link(), 5e9, estimate);
    double decayTime = WeightDecay.decayTimePerSkew(shortcut.parameters()) * estimate;
    double first = schedule.state(1).stretch();

    assertThat(first * shortcut.link().weight()).isGreaterThanOrEqualTo(2 * estimate);
    for (int stage = 1; stage <= schedule.lastStage(); stage++) {
      double expected = first * Math.exp((5e9 - schedule.time(stage)) / decayTime);
      assertThat(schedule.state(stage).stretch()).isCloseTo(expected, within(1e-6 * expected));
    }
    assertThat(schedule.state(schedule.lastStage()))
        .isEqualTo(new EdgeChange.Raised(EdgeChange.ALL_LEVELS, 1));
    assertThat(schedule.time(schedule.lastStage())).isEqualTo(schedule.end());
  }

  /** The pairs of levels whose times break the lemma. */
  private static List<List<Integer>> tooClose(InsertionSchedule one, InsertionSchedule other) {
    var pairs = new ArrayList<List<Integer>>();
    double duration = Math.min(one.duration(), other.duration());
    for (int s = 1; s <= LEVELS; s++) {
      for (int t = 1; t <= LEVELS; t++) {
        double gap = Math.abs(one.time(s) - other.time(t));
        boolean together = s == t && gap <= Math.ulp(one.time(s));
        if (!together && gap < duration / (128 * Math.pow(4, Math.min(s, t) - 2))) {
          pairs.add(List.of(s, t));
        }
      }
    }
    return pairs;
  }

  private static InsertionRules rules(Setup setup, InsertionKind kind, boolean dynamic) {
    return new InsertionRules(setup.parameters(), Gradients.settings(setup, kind, 0, dynamic));
  }
}
