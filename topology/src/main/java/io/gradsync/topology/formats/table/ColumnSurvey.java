package io.gradsync.topology.formats.table;

import io.gradsync.topology.input.Measure;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the columns of a table without a header look like, as evidence of what they are. */
public final class ColumnSurvey {
  private static final int MOST_ROWS = 100_000;
  private static final int MOST_COLUMNS = 6;

  /** A Unix time in seconds that lies in 1985. */
  private static final double EARLIEST_DATE = 5e8;

  /** One column's cells. Those that are no numbers count as NaN. */
  @SuppressWarnings("ArrayRecordComponent") // Columns are never compared.
  public record Column(Set<String> names, double[] numbers) {
    public boolean isNumeric() {
      return Arrays.stream(numbers).noneMatch(Double::isNaN);
    }

    public boolean hasFractions() {
      return isNumeric() && Arrays.stream(numbers).anyMatch(number -> number != Math.rint(number));
    }

    public boolean holdsDates() {
      double least = Arrays.stream(numbers).min().orElse(0);
      return least >= EARLIEST_DATE && max() < 3 * least;
    }

    public double max() {
      return Arrays.stream(numbers).max().orElse(0);
    }

    public double median() {
      double[] known = Arrays.stream(numbers).filter(number -> number > 0).sorted().toArray();
      return known.length == 0 ? 0 : known[known.length / 2];
    }

    public boolean isSorted() {
      return IntStream.range(1, numbers.length).allMatch(row -> numbers[row - 1] <= numbers[row]);
    }

    public boolean neverExceeds(Column other) {
      return IntStream.range(0, numbers.length).allMatch(row -> numbers[row] <= other.numbers[row]);
    }

    /** The names that either column has. */
    public int namesWith(Column other) {
      return names.size()
          + (int) other.names.stream().filter(name -> !names.contains(name)).count();
    }

    /** The share of those that both have. The two ends of links have many in common. */
    public double overlap(Column other) {
      return (names.size() + other.names.size()) / (double) namesWith(other) - 1;
    }
  }

  private final TextFile file;
  private final List<Row> rows;
  private final Map<Integer, Column> columns = new HashMap<>();

  /** Surveys the rows from a line on. */
  public ColumnSurvey(TextFile file, int firstLine) {
    this.file = file;
    Table table = new Table(file);
    rows =
        table
            .rows()
            .filter(row -> row.line() >= firstLine)
            .limit(MOST_ROWS)
            .map(table::spread)
            .toList();
  }

  private static double number(String cell) {
    String text = cell.replace(',', '.');
    return Quantities.isBareNumber(text) ? Quantities.number(text) : Double.NaN;
  }

  /** The unit in which a number is a date of our age. */
  public static String unitOfUnixTime(double time) {
    return time < 4e9 ? "s" : time < 4e12 ? "ms" : time < 4e15 ? "us" : "ns";
  }

  /** The likely unit of a usual delay. King's and Meridian's measurements are in microseconds. */
  public static String unitOfDelay(double usual) {
    return usual > 5_000 ? "us" : "ms";
  }

  public Column column(int index) {
    return columns.computeIfAbsent(index, this::survey);
  }

  private Column survey(int index) {
    List<String> cells = rows.stream().map(row -> row.cell(index)).toList();
    return new Column(
        new HashSet<>(cells), cells.stream().mapToDouble(ColumnSurvey::number).toArray());
  }

  public int rowCount() {
    return rows.size();
  }

  public int width() {
    return rows.stream().mapToInt(Row::width).max().orElse(0);
  }

  public boolean changesShape() {
    return rows.stream().mapToInt(Row::width).distinct().count() > 1;
  }

  /** Whether no two rows start alike, as in a table of nodes. */
  public boolean hasRowPerName() {
    return column(0).names().size() == rows.size();
  }

  /** Why two columns are hardly both the names of nodes, if their values show it. */
  public Optional<String> againstNames(int one, int other) {
    for (int index : List.of(one, other)) {
      Column partner = column(one + other - index);
      if (column(index).holdsDates() && partner.max() < EARLIEST_DATE / 1000) {
        return Optional.of("column " + (index + 1) + " holds numbers as large as Unix times");
      } else if (column(index).hasFractions()
          && (!partner.hasFractions() || column(index).overlap(partner) == 0)) {
        return Optional.of("column " + (index + 1) + " holds fractions");
      }
    }
    return Optional.empty();
  }

  /** Refuses the log of a single device, as Haggle's iMotes keep them: peer, start and end. */
  public void requireNoLogOfOneNode(Row first) {
    if (width() == 3
        && column(0).max() < EARLIEST_DATE / 1000
        && column(1).holdsDates()
        && column(1).neverExceeds(column(2))) {
      throw file.error(
          first.line(),
          "these rows name one node and two times, as the log of a single device does; if such logs are named after their devices,"
              + " join them with awk 'BEGIN {print \"i j start end\"} {i = FILENAME; sub(/.*\\//, \"\", i); sub(/\\..*/, \"\", i); print i, $0}' FILES > contacts.txt");
    }
  }

  /** The columns of a trace, if the rows look like one in another order than {@code t i j}. */
  public Optional<List<String>> otherTraceColumns() {
    Column first = column(0);
    Column second = column(1);
    Column third = column(2);
    Column fourth = column(3);
    boolean endsComeFirst = !first.holdsDates() && !first.hasFractions() && !second.hasFractions();
    boolean laterOutgrows = !(third.max() <= Math.max(first.max(), second.max()));
    if (endsComeFirst
        && third.neverExceeds(fourth)
        && laterOutgrows
        && third.overlap(second) < 0.5) {
      return Optional.of(List.of("i", "j", "start", "end"));
    } else if (third.hasFractions() && fourth.hasFractions()) {
      boolean byTime =
          first.isNumeric() && first.isSorted() && !second.hasFractions() && !second.holdsDates();
      return Optional.of(byTime ? List.of("t", "id", "x", "y") : List.of("id", "t", "x", "y"));
    } else if (width() >= 4
        && first.neverExceeds(second)
        && third.namesWith(fourth) < second.namesWith(third)
        && third.overlap(fourth) > second.overlap(third)) {
      return Optional.of(List.of("start", "end", "i", "j"));
    } else if (width() == 4
        && third.names().size() == 1
        && fourth.isNumeric()
        && first.overlap(second) > 0.3
        && fourth.max() > first.max()) {
      // KONECT and Network Repository put a weight of 1 before the time.
      return Optional.of(List.of("i", "j", "_", "t"));
    }
    return IntStream.range(2, MOST_COLUMNS)
        .filter(index -> column(index).holdsDates() && !first.holdsDates() && !second.holdsDates())
        .mapToObj(
            index ->
                Stream.of(List.of("i", "j"), Collections.nCopies(index - 2, "_"), List.of("t"))
                    .flatMap(List::stream)
                    .toList())
        .findFirst();
  }

  /** The advice to read a trace by these columns, with the unit and range that it then needs. */
  public String traceAdvice(List<String> names) {
    Column time = column(Math.max(names.indexOf("t"), names.indexOf("start")));
    String unit = time.holdsDates() ? unitOfUnixTime(time.max()) : "s";
    boolean mayLast =
        names.equals(List.of("i", "j", "t"))
            && column(3).names().size() > 2
            && Arrays.stream(column(3).numbers()).allMatch(number -> number >= 0);
    return file.columnsAdvice(names, width())
        + (unit.equals("s") ? "" : " " + file.unitAdvice(Measure.TIME, unit))
        + (names.contains("x") ? " " + file.advice("range", "250m") : "")
        + (mayLast
            ? " (with duration_s for the first _, if that column is a contact's length)"
            : "");
  }
}
