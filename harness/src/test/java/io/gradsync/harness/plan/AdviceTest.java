package io.gradsync.harness.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.harness.testing.Emulations;
import io.gradsync.topology.input.InputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A value that a refusal advises is not refused in turn. */
class AdviceTest {
  private static final Pattern ADVICE =
      Pattern.compile("([\\w-]+) = ([\\w.-]+(?: [num]?s\\b)?)(?= with| would work|, outside)");
  private static final Map<String, String> BLOCKS =
      Map.of(
          "rho",
          "clocks.",
          "kappa",
          "links.",
          "delta",
          "links.",
          "duration",
          "",
          "sample-period",
          "monitor.");

  @Test
  void followingAdviceMendsEachKeyAtOnceAndEndsInAPlan() {
    Set<String> advisedKeys = new HashSet<>();
    for (int seed = 0; seed < 600; seed++) {
      List<String> settings = awkwardSettings(new SplittableRandom(seed));
      List<String> lastAdvised = List.of();
      for (int round = 0; ; round++) {
        Optional<String> refusal = refusal(settings);
        if (refusal.isEmpty()) {
          break;
        }
        String message = refusal.get();
        List<MatchResult> advice =
            ADVICE.matcher(message.split(", and so would", -1)[0]).results().toList();
        assertThat(advice).as("%s: %s", settings, message).isNotEmpty();
        assertThat(round).as("%s: %s", settings, message).isLessThan(8);
        assertThat(lastAdvised).as("%s: %s", settings, message).doesNotContain(gist(message));
        lastAdvised = List.of(gist(message));
        for (MatchResult value : advice) {
          advisedKeys.add(value.group(1));
          settings.add(
              BLOCKS.getOrDefault(value.group(1), "algorithm.")
                  + value.group(1)
                  + "="
                  + value.group(2));
        }
      }
    }
    assertThat(advisedKeys)
        .containsExactlyInAnyOrder(
            "rho", "mu", "kappa", "delta", "reset", "duration", "sample-period");
  }

  /** The rule that was broken, without the place and the figures. */
  private static String gist(String message) {
    return message.substring(message.lastIndexOf(": ")).replaceAll("(?s)[\\d;].*", "");
  }

  private static Optional<String> refusal(List<String> settings) {
    try {
      Emulations.plan(
          "topology.links = [[0, 1], { between = [1, 2], length = 1m }]",
          settings.toArray(String[]::new));
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of(e.getMessage());
    }
  }

  private static List<String> awkwardSettings(SplittableRandom random) {
    List<String> settings = new ArrayList<>(List.of("links.delay.min=0s"));
    for (String choices :
        List.of(
            "duration=1ms 60s 100d",
            "clocks.rho=0 1e-12 1e-6 1e-4 0.014 0.04 0.5",
            "algorithm.mu=1e-9 1e-4 0.01 0.5",
            "algorithm.beacon-period=10ns 50ms 100d",
            "algorithm.fastest-node=none none 0",
            "algorithm.global-skew-estimate=auto auto dynamic",
            "algorithm.reset=off 1ns",
            "links.delay.max=1ns 2ms 100d",
            "links.detection=0s 50ms",
            "links.kappa=auto auto 1ns 9ns 9ms",
            "links.delta=auto auto 1ns 1s",
            "monitor.sample-period=auto auto 1ns")) {
      String[] words = choices.split("[= ]", -1);
      settings.add(words[0] + "=" + words[random.nextInt(1, words.length)]);
    }
    return settings;
  }
}
