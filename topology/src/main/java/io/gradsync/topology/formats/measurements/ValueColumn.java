package io.gradsync.topology.formats.measurements;

import io.gradsync.topology.formats.Attribute;
import io.gradsync.topology.formats.Field;
import io.gradsync.topology.formats.table.Heading;
import io.gradsync.topology.formats.table.Row;
import io.gradsync.topology.formats.table.Separator;
import io.gradsync.topology.formats.table.Table;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.Quantities.Kind;
import io.gradsync.topology.input.TextFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the measurements in a file.
 *
 * @param stems what their column may be called
 * @param example a heading to recommend
 */
record ValueColumn(Kind kind, Set<String> stems, String example) {
  static final ValueColumn DELAYS =
      new ValueColumn(
          Kind.DURATION, Set.of("delay", "delays", "latency", "owd", "rtt"), "delay_ms");
  static final ValueColumn DRIFTS =
      new ValueColumn(
          Kind.RATIO,
          Set.of(
              "drift", "drifts", "skew", "freq", "frequency", "frequencyoffset", "frequencyerror"),
          "drift_ppm");

  private static final Pattern WORDS = Pattern.compile("(?s)[\"(\\[]?\\p{L}.*");
  private static final Pattern ONE_VALUE =
      Pattern.compile(
          "\"?[+\u2212-]?[\\d.]*+,?[\\d.]*+(?:[eE][+-]?\\d++)?\\h*+[\\p{L}%]*+\"?\\s*+(?:#.*+)?");

  /** Visits the values, and fails if there is none. */
  void forEach(TextFile file, Consumer<Attribute> action) {
    boolean single = hasOneColumn(Table.firstLines(file));
    Table table = single ? new Table(file, Separator.NONE) : new Table(file);
    List<Row> aboveValues = single ? headings(table.sample()) : List.of();
    Optional<Row> header =
        table.findHeader(row -> aboveValues.contains(row) || columns(row).length > 0);
    int column = single ? 0 : header.map(row -> onlyColumn(file, row)).orElse(0);
    Heading heading = Heading.of(header.map(row -> row.cell(column)).orElse(""));
    long count =
        table.forEachRow(
            cells -> {
              Row row = table.isSpaced() ? cells.withUnitsJoined(0) : cells;
              table.requireWithinHeader(row);
              if (header.isEmpty() && row.width() > 1) {
                throw file.error(
                    row.line(),
                    "nothing says which part of this row is the value; add a header with "
                        + example
                        + ", or write one value a line, with a decimal point");
              }
              action.accept(
                  new Attribute(Field.IGNORED, heading, table.number(row, column), row.line()));
            });
    if (count == 0) {
      throw file.error(0, "the file holds no values; write one a line, under " + example);
    }
  }

  /** {@code 1,5} is one value if the heading above it has no comma, and else maybe two. */
  private static boolean hasOneColumn(List<String> lines) {
    int words = (int) lines.stream().takeWhile(WORDS.asMatchPredicate()).count();
    boolean commaIsDecimal = words > 0 && !lines.get(words - 1).contains(",");
    List<String> values = lines.subList(words, lines.size());
    long singles =
        values.stream()
            .filter(ONE_VALUE.asMatchPredicate())
            .filter(line -> commaIsDecimal || line.startsWith("\"") || !line.contains(","))
            .count();
    return 2 * singles > values.size();
  }

  /** The rows of words at the top. Below one that gives the unit, a word is a bad value. */
  private List<Row> headings(List<Row> rows) {
    List<Row> words = rows.stream().takeWhile(ValueColumn::isHeading).toList();
    List<Row> withUnit =
        words.stream().filter(row -> kind.hasUnit(Heading.of(row.cell(0)).unit())).toList();
    return withUnit.isEmpty() ? words : withUnit;
  }

  private static boolean isHeading(Row row) {
    return WORDS.matcher(row.cell(0)).matches() && !Attribute.isMissing(row.cell(0));
  }

  private int[] columns(Row row) {
    if (row.cells().stream().anyMatch(Quantities::looksNumeric)) {
      return new int[0];
    }
    List<Heading> headings = row.headings();
    return IntStream.range(0, row.width())
        .filter(c -> stems.contains(headings.get(c).stem()) || headings.get(c).isOnlyUnitOf(kind))
        .toArray();
  }

  private int onlyColumn(TextFile file, Row header) {
    int[] columns = columns(header);
    if (columns.length > 1) {
      throw file.error(
          header.line(),
          Quantities.quote(header.cell(columns[0]))
              + " and "
              + Quantities.quote(header.cell(columns[1]))
              + " may both hold the values; rename one");
    }
    return columns[0];
  }
}
