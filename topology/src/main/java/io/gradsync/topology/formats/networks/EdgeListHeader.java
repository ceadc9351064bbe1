package io.gradsync.topology.formats.networks;

import io.gradsync.topology.formats.Field;
import io.gradsync.topology.formats.Instants;
import io.gradsync.topology.formats.table.Heading;
import io.gradsync.topology.formats.table.Row;
import io.gradsync.topology.input.Quantities;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of an edge list that hold the two ends. */
public record EdgeListHeader(int source, int target) {
  private static final String NODE = "(?:node|vertex|router|site|city|host|switch|station|device)";
  private static final String AFFIX = NODE + "?(?:id|name)?";
  private static final Pattern SOURCE = end("source|src|from|origin|start|tail");
  private static final Pattern TARGET = end("target|tgt|dst|dest|destination|to|end|head");
  private static final Pattern FIRST =
      Pattern.compile("(?:" + NODE + "|end|endpoint|id)[1aiu]|u|i");
  private static final Pattern SECOND =
      Pattern.compile("(?:" + NODE + "|end|endpoint|id)[2bjvz]|v|j");

  private static Pattern end(String words) {
    return Pattern.compile(AFFIX + "(?:" + words + ")" + AFFIX);
  }

  /** The ends that a row names, if it is a header above the {@code others}. */
  static Optional<EdgeListHeader> of(Row row, List<Row> others) {
    List<Heading> headings = withoutTimes(row);
    return named(headings, SOURCE, TARGET)
        .filter(ends -> !ends.isLinkAmidOthers(row, others))
        .or(() -> named(headings, FIRST, SECOND).filter(ends -> !ends.areNodes(row, others)))
        .or(() -> byOtherColumns(row, headings));
  }

  /** The ends that a row names, where it is known to be a header. */
  public static Optional<EdgeListHeader> named(Row header) {
    return named(withoutTimes(header));
  }

  private static Optional<EdgeListHeader> named(List<Heading> headings) {
    return named(headings, SOURCE, TARGET).or(() -> named(headings, FIRST, SECOND));
  }

  /** {@code start} and {@code end} are times where other columns name the ends. */
  private static List<Heading> withoutTimes(Row header) {
    List<Heading> headings = header.headings();
    List<Heading> others =
        headings.stream().map(h -> h.stem().matches("start|end") ? Heading.NONE : h).toList();
    return named(others).isPresent() ? others : headings;
  }

  /** The column beside the ends that says when a link was seen, or -1. */
  int timeColumn(Row header) {
    return IntStream.range(0, header.width())
        .filter(column -> column != source && column != target)
        .filter(column -> Instants.STARTS.contains(Heading.of(header.cell(column)).stem()))
        .findFirst()
        .orElse(-1);
  }

  /** Whether a row is a header that has lost one end, such as {@code source, length}. */
  static boolean lacksAnEnd(Row row) {
    List<Heading> headings = row.headings().stream().limit(2).toList();
    return (column(headings, SOURCE) >= 0 || column(headings, TARGET) >= 0)
        && headings.stream().anyMatch(heading -> Field.of(heading).describesLink());
  }

  private static Optional<EdgeListHeader> named(
      List<Heading> headings, Pattern one, Pattern other) {
    int source = column(headings, one);
    int target = column(headings, other);
    return source < 0 || target < 0
        ? Optional.empty()
        : Optional.of(new EdgeListHeader(source, target));
  }

  private static int column(List<Heading> headings, Pattern name) {
    return IntStream.range(0, headings.size())
        .filter(column -> name.matcher(headings.get(column).stem()).matches())
        .findFirst()
        .orElse(-1);
  }

  /** Below the first row, {@code start end} is a link if other links have such an end. */
  private boolean isLinkAmidOthers(Row row, List<Row> others) {
    List<String> names = List.of(row.cell(source), row.cell(target));
    return row.line() > others.get(0).line()
        && others.stream()
            .anyMatch(
                other -> names.contains(other.cell(source)) != names.contains(other.cell(target)));
  }

  /** {@code node1 node2} is a link if it stands alone, or if names like these come up again. */
  private boolean areNodes(Row row, List<Row> others) {
    Set<String> families =
        new HashSet<>(List.of(family(row.cell(source)), family(row.cell(target))));
    List<Row> rest = others.stream().filter(other -> other.line() != row.line()).toList();
    return rest.isEmpty()
        || rest.stream()
            .flatMap(other -> Stream.of(other.cell(source), other.cell(target)))
            .anyMatch(name -> families.contains(family(name)));
  }

  private static String family(String name) {
    return name.length() < 2 ? name : name.replaceFirst("(?:\\d{1,20}|.)$", "");
  }

  /** Whatever the first two columns are called, a third called {@code km} shows a header. */
  private static Optional<EdgeListHeader> byOtherColumns(Row row, List<Heading> headings) {
    boolean isHeader =
        row.cells().stream().noneMatch(Quantities::looksNumeric)
            && headings.stream().limit(2).noneMatch(heading -> Field.of(heading).describesLink())
            && headings.stream()
                .skip(2)
                .anyMatch(h -> Field.of(h).describesLink() || h.stem().equals("weight"));
    return isHeader ? Optional.of(new EdgeListHeader(0, 1)) : Optional.empty();
  }
}
