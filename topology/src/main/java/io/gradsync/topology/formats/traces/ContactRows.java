package io.gradsync.topology.formats.traces;

import io.gradsync.topology.formats.Attribute;
import io.gradsync.topology.formats.Format;
import io.gradsync.topology.formats.Instants;
import io.gradsync.topology.formats.networks.EdgeListHeader;
import io.gradsync.topology.formats.table.ColumnSurvey;
import io.gradsync.topology.formats.table.Heading;
import io.gradsync.topology.formats.table.Row;
import io.gradsync.topology.formats.table.Table;
import io.gradsync.topology.input.Hints;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Limits;
import io.gradsync.topology.input.Measure;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a contact a row: {@code t i j} as SocioPatterns has it, or whatever columns are named. */
public final class ContactRows {
  /** Nothing shows such rows, so they are read on suspicion: see {@link ContactDoubts}. */
  public static final Format<Consumer<ContactLog>> FORMAT =
      Format.onRequest("contacts", log -> new ContactRows(log).readAll());

  private static final Set<String> LENGTH =
      Set.of("duration", "length", "contactlength", "contactduration");
  private static final Set<String> END = Set.of("end", "endtime", "stop", "terminus");

  /** Bluetooth studies log an empty scan, and a device from outside, under these. */
  private static final Set<String> NOBODY = Set.of("-1", "-2");

  private final TextFile file;
  private final Table table;
  private final ContactLog log;

  private ContactRows(ContactLog log) {
    this.log = log;
    file = log.file();
    table = new Table(file);
  }

  /** Moves on to the data, past a header or a title. */
  static Optional<Row> header(Table table) {
    Optional<Row> header =
        table.header(
            row -> row.width() >= 3 && row.column(Instants.STARTS) >= 0 && !row.hasNumber(),
            "[i,j,start,end]");
    if (header.isEmpty()) {
      int words = (int) table.sample().stream().limit(4).takeWhile(ContactRows::isTitle).count();
      table.skipTitle(words < Math.min(4, table.sample().size()) ? words : 0);
    }
    return header;
  }

  private static boolean isTitle(Row row) {
    return row.cell(0).matches("(?s)\\p{L}.*")
        && !Connections.isConnection(row)
        && !Quantities.looksNumeric(row.cell(1));
  }

  static void requireContacts(ContactLog log) {
    if (log.isEmpty()) {
      throw log.file()
          .error(0, "the file holds no contacts; write rows like \"5 CONN a b up\" or \"20 a b\"");
    }
  }

  private void readAll() {
    Optional<Row> top = table.sample().stream().findFirst();
    Optional<Row> header = header(table);
    if (header.isPresent()) {
      readUnder(header.get());
    } else if (top.flatMap(EdgeListHeader::named).filter(ends -> ends.source() == 0).isPresent()
        && !top.get().hasNumber()) {
      throw file.error(
          top.get().line(),
          "the header names no time, so this is a network; add "
              + Hints.option("topology.file", file.name()));
    } else if (!table.sample().isEmpty()) {
      ColumnSurvey survey = new ColumnSurvey(file, table.sample().get(0).line());
      if (!file.hints().namesFormat()) {
        ContactDoubts.requireNone(file, table.sample().get(0), survey);
      }
      file.note(
          "no header names the columns, so they are taken as t i j"
              + (survey.width() > 3 ? ", and the others ignored" : ""));
      long length = assumedLength();
      table.forEachRow(row -> readContact(row, 1, 2, time(row, 0, Heading.NONE), length));
    }
    requireContacts(log);
  }

  private long assumedLength() {
    long length = file.hints().contactLength();
    file.note(
        "each row stands for a contact of "
            + Pretty.duration((double) length)
            + ", the contact-length");
    return length;
  }

  private void readUnder(Row header) {
    int time = header.column(Instants.STARTS);
    int length = header.column(LENGTH);
    int end = header.column(END);
    int[] ends = endColumns(header, List.of(time, length, end));
    header.noteIgnored(file, List.of(time, end >= 0 ? end : length, ends[0], ends[1])::contains);
    List<Heading> headings = header.headings();
    long assumed = end < 0 && length < 0 ? assumedLength() : 0;
    table.forEachRow(
        row -> {
          long start = time(row, time, headings.get(time));
          long lasts = assumed;
          if (end >= 0) {
            lasts = time(row, end, headings.get(end)) - start;
          } else if (length >= 0) {
            lasts =
                Attribute.of(table, row, length, headings.get(length))
                    .withUnit(file, Measure.TIME)
                    .parse(file, Quantities::duration);
          }
          readContact(row, ends[0], ends[1], start, lasts);
        });
  }

  /**
   * The columns that are named like the ends of a link, or else the first two that are no times.
   */
  private int[] endColumns(Row header, List<Integer> times) {
    List<String> others = new ArrayList<>(header.cells());
    times.stream().filter(column -> column >= 0).forEach(column -> others.set(column, ""));
    Optional<EdgeListHeader> named = EdgeListHeader.named(new Row(header.line(), others));
    if (named.isPresent()) {
      return new int[] {named.get().source(), named.get().target()};
    }
    int[] ends =
        IntStream.range(0, others.size()).filter(column -> !others.get(column).isEmpty()).toArray();
    if (ends.length < 2) {
      throw file.error(header.line(), "the header lacks the two nodes; write it like \"t i j\"");
    }
    Optional<String> doubt =
        table.sample().isEmpty()
            ? Optional.empty()
            : new ColumnSurvey(file, table.sample().get(0).line()).againstNames(ends[0], ends[1]);
    String guess =
        Quantities.quote(others.get(ends[0])) + " and " + Quantities.quote(others.get(ends[1]));
    if (doubt.isPresent()) {
      throw file.error(
          header.line(),
          guess
              + " are hardly the two nodes, since "
              + doubt.get()
              + "; name the columns, like "
              + file.columnsAdvice(List.of("t", "i", "j"), header.width()));
    }
    file.note("the columns " + guess + " are taken as the two nodes");
    return ends;
  }

  private void readContact(Row row, int one, int other, long start, long length) {
    if (row.cell(one).isEmpty() || row.cell(other).isEmpty() || Connections.isConnection(row)) {
      throw unlike(file, row, "20 a b");
    } else if (NOBODY.contains(row.cell(other)) && !row.cell(one).startsWith("-")) {
      file.noteOnce(
          "nobody",
          () ->
              "rows whose second node is -1 or -2, as in line "
                  + row.line()
                  + ", are taken as scans that met no node");
      log.node(table.name(row, one), row.line());
      return;
    } else if (length < 0 || length > Limits.RUN_LENGTH) {
      throw file.error(
          row.line(),
          "this contact ends before it starts, or lasts over 100 days; check its times");
    } else if (row.cell(3).equalsIgnoreCase("up") || row.cell(3).equalsIgnoreCase("down")) {
      throw unlike(file, row, "5 CONN a b up");
    }
    log.contact(
        start,
        length,
        log.node(table.name(row, one), row.line()),
        log.node(table.name(row, other), row.line()));
  }

  private long time(Row row, int column, Heading heading) {
    return time(file, Attribute.of(table, row, column, heading));
  }

  static long time(TextFile file, Attribute cell) {
    long time = Instants.nanos(file, cell);
    if (time < 0) {
      throw cell.error(file, Quantities.quote(cell.text()) + " is negative; start the trace at 0");
    }
    return time;
  }

  static InputException unlike(TextFile file, Row row, String example) {
    return file.error(
        row.line(), row.quoted() + " is not a contact; write it like \"" + example + "\"");
  }
}
