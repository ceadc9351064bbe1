package io.gradsync.topology.formats.traces;

import io.gradsync.topology.formats.Attribute;
import io.gradsync.topology.formats.Field;
import io.gradsync.topology.formats.LinkAttributes;
import io.gradsync.topology.formats.networks.EdgeListHeader;
import io.gradsync.topology.formats.table.Heading;
import io.gradsync.topology.formats.table.Row;
import io.gradsync.topology.formats.table.Table;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Limits;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the rows of a contact trace. Times are seconds unless a heading gives another unit. */
final class ContactRows {
  /** Finds a node by the name that a line gives it. */
  interface Nodes {
    int find(String name, int line);
  }

  private static final Set<String> TIME =
      Set.of("t", "time", "timestamp", "ts", "unixtime", "contacttime", "start", "starttime");
  private static final Set<String> LENGTH =
      Set.of("duration", "length", "contactlength", "contactduration");
  private static final Set<String> END = Set.of("end", "endtime", "stop");
  private static final Set<String> MESSAGE_EVENTS = Set.of("C", "S", "DE", "A", "DR", "R");
  private static final Heading SECONDS = new Heading("", "", "s");

  private final TextFile file;
  private final Table table;
  private final Nodes nodes;
  private final ContactLog log = new ContactLog();

  private ContactRows(TextFile file, Nodes nodes) {
    this.file = file;
    this.nodes = nodes;
    table = new Table(file);
  }

  static ContactLog read(TextFile file, long contactLength, Nodes nodes) {
    if (contactLength <= 0 || contactLength > Limits.RUN_LENGTH) {
      throw file.error(0, "the contact length must lie between 0 and 100 days; try 20 s");
    }
    ContactRows rows = new ContactRows(file, nodes);
    rows.readAll(contactLength);
    if (rows.log.isEmpty()) {
      throw file.error(
          0, "the file holds no contacts; write rows like \"5 CONN a b up\" or \"20 a b\"");
    }
    return rows.log;
  }

  private void readAll(long contactLength) {
    Optional<Row> header = table.findHeader(ContactRows::isHeader);
    if (header.isEmpty()) {
      table.skipRows(
          (int) table.sample().stream().limit(3).takeWhile(ContactRows::isTitle).count());
    }
    int time = header.map(row -> row.column(TIME)).orElse(0);
    Heading unit = header.map(row -> timeHeading(row, time)).orElse(SECONDS);
    if (table.sample().stream().anyMatch(row -> isConnection(row) || isMessageEvent(row))) {
      table.forEachRow(row -> readConnection(row, unit));
    } else if (header.isPresent()) {
      readUnder(header.get(), time, contactLength);
    } else {
      table.forEachRow(row -> readContact(row, 1, 2, time(row, 0, SECONDS), contactLength));
    }
  }

  private static boolean isHeader(Row row) {
    return row.width() >= 3
        && row.column(TIME) >= 0
        && row.cells().stream().noneMatch(Quantities::looksNumeric);
  }

  private static boolean isTitle(Row row) {
    return row.cell(0).matches("(?s)\\p{L}.*")
        && !isConnection(row)
        && !Quantities.looksNumeric(row.cell(1));
  }

  private static boolean isConnection(Row row) {
    return row.cell(1).equalsIgnoreCase("CONN") && row.width() > 3;
  }

  /** A node may be called C too, so this takes a line that creates a message in full. */
  private static boolean isMessageEvent(Row row) {
    return row.cell(1).equals("C") && row.width() >= 6 && Quantities.isBareNumber(row.cell(5));
  }

  private void readConnection(Row row, Heading unit) {
    if (MESSAGE_EVENTS.contains(row.cell(1))) {
      return;
    }
    String state = row.cell(4).toLowerCase(Locale.ROOT);
    if (!isConnection(row) || !(state.equals("up") || state.equals("down"))) {
      throw unlike(row, "5 CONN a b up\" or \"9 CONN a b down");
    }
    log.connection(time(row, 0, unit), node(row, 2), node(row, 3), row.cell(5), state.equals("up"));
  }

  private void readUnder(Row header, int time, long contactLength) {
    int length = header.column(LENGTH);
    int end = header.column(END);
    int[] ends = endColumns(header, List.of(time, length, end));
    Heading startHeading = timeHeading(header, time);
    Heading endHeading = timeHeading(header, Math.max(0, end));
    Heading lengthHeading = Heading.of(header.cell(Math.max(0, length)));
    table.forEachRow(
        row -> {
          long start = time(row, time, startHeading);
          long lasts =
              end >= 0
                  ? time(row, end, endHeading) - start
                  : length >= 0
                      ? cell(row, length, lengthHeading).parse(file, LinkAttributes::delay)
                      : contactLength;
          readContact(row, ends[0], ends[1], start, lasts);
        });
  }

  /**
   * The columns that are named like the ends of a link, or else the first two that are no times.
   */
  private int[] endColumns(Row header, List<Integer> times) {
    List<String> others = new ArrayList<>(header.cells());
    times.stream().filter(column -> column >= 0).forEach(column -> others.set(column, ""));
    int[] ends =
        EdgeListHeader.named(new Row(header.line(), others))
            .map(named -> IntStream.of(named.source(), named.target()))
            .orElseGet(
                () -> IntStream.range(0, others.size()).filter(c -> !others.get(c).isEmpty()))
            .toArray();
    if (ends.length < 2) {
      throw file.error(header.line(), "the header lacks the two nodes; write it like \"t i j\"");
    }
    return ends;
  }

  private void readContact(Row row, int one, int other, long start, long length) {
    if (row.cell(one).isEmpty() || row.cell(other).isEmpty() || isConnection(row)) {
      throw unlike(row, "20 a b");
    } else if (length < 0 || length > Limits.RUN_LENGTH) {
      throw file.error(
          row.line(),
          "this contact ends before it starts, or lasts over 100 days; check its times");
    } else if (row.cell(3).equalsIgnoreCase("up") || row.cell(3).equalsIgnoreCase("down")) {
      throw unlike(row, "5 CONN a b up");
    }
    log.contact(start, length, node(row, one), node(row, other));
  }

  private static Heading timeHeading(Row header, int column) {
    Heading heading = Heading.of(header.cell(column));
    return heading.unit().isEmpty() ? new Heading(heading.text(), heading.stem(), "s") : heading;
  }

  private long time(Row row, int column, Heading heading) {
    Attribute cell = cell(row, column, heading);
    if (!Quantities.looksNumeric(cell.text())) {
      throw cell.error(
          file,
          Quantities.quote(cell.text()) + " is not a time; give seconds, such as 20 or 1700000000");
    }
    long time = cell.parse(file, Quantities::duration);
    if (time < 0) {
      throw cell.error(file, Quantities.quote(cell.text()) + " is negative; start the trace at 0");
    }
    return time;
  }

  private Attribute cell(Row row, int column, Heading heading) {
    return new Attribute(Field.IGNORED, heading, table.number(row, column), row.line());
  }

  private int node(Row row, int column) {
    return nodes.find(table.name(row, column), row.line());
  }

  private InputException unlike(Row row, String example) {
    String found = Quantities.quote(String.join(" ", row.cells()));
    return file.error(row.line(), found + " is not a contact; write it like \"" + example + "\"");
  }
}
