package io.gradsync.harness.benchmark;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** What both benchmarks share: their arguments, their statistics, and tables in Markdown. */
final class Tables {
  private static final int DEFAULT_ROUNDS = 3;

  private Tables() {}

  /** The arguments are the number of rounds and then names of workloads, each if it is wanted. */
  static int rounds(List<String> arguments) {
    return givesRounds(arguments) ? Integer.parseInt(arguments.get(0)) : DEFAULT_ROUNDS;
  }

  static <T> List<T> chosen(List<String> arguments, List<T> all, Function<T, String> nameOf) {
    List<String> known = all.stream().map(nameOf).toList();
    List<T> chosen = new ArrayList<>();
    for (String name : arguments.subList(givesRounds(arguments) ? 1 : 0, arguments.size())) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(name + " is none of " + known);
      }
      chosen.add(all.get(known.indexOf(name)));
    }
    return chosen.isEmpty() ? all : chosen;
  }

  static void head(String figures, int rounds, String... columns) {
    System.out.printf(
        Locale.ROOT,
        "Java %s, %d cores; %s as median (least-greatest) of %d rounds%n%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        figures,
        rounds);
    row(columns);
    System.out.println("|---".repeat(columns.length) + "|");
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  /** The median, with the least and the greatest. */
  static <T> String spread(String pattern, List<T> trials, ToDoubleFunction<T> value) {
    DoubleSummaryStatistics range = trials.stream().mapToDouble(value).summaryStatistics();
    return format(pattern, median(trials, value))
        + (" (" + format(pattern, range.getMin()) + "-" + format(pattern, range.getMax()) + ")");
  }

  static <T> double median(List<T> trials, ToDoubleFunction<T> value) {
    double[] sorted = trials.stream().mapToDouble(value).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  private static boolean givesRounds(List<String> arguments) {
    return !arguments.isEmpty() && arguments.get(0).matches("[1-9]\\d*");
  }
}
