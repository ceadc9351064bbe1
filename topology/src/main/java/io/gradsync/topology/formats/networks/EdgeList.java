package io.gradsync.topology.formats.networks;

import io.gradsync.topology.formats.Attribute;
import io.gradsync.topology.formats.Attributes;
import io.gradsync.topology.formats.Field;
import io.gradsync.topology.formats.LinkAttributes;
import io.gradsync.topology.formats.table.Heading;
import io.gradsync.topology.formats.table.Row;
import io.gradsync.topology.formats.table.Table;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.Quantities.Kind;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.Network;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads edge lists and CSV: a link a row. */
final class EdgeList {
  private static final Pattern DICTIONARY_ENTRY =
      Pattern.compile("['\"]([^'\"]*+)['\"]\\s*+:\\s*+(?:'([^']*+)'|\"([^\"]*+)\"|([^,}]*+))");
  private static final Pattern NUMPY_SCALAR = Pattern.compile("np\\.\\w++\\(([^()]*+)\\)");
  private static final Pattern WITH_UNIT =
      Pattern.compile("[^\\p{L}]++(?:[eE][+-]?\\d++\\h*+)?(\\p{L}++)");

  private final TextFile file;
  private final Table table;
  private final NetworkDraft draft;
  private final Attributes noAttributes = new Attributes();

  private EdgeList(TextFile file) {
    this.file = file;
    table = new Table(file);
    draft = new NetworkDraft(file);
  }

  static Network read(TextFile file) {
    return new EdgeList(file).links();
  }

  private Network links() {
    List<Row> sample = table.sample();
    if (!sample.isEmpty() && sample.get(0).cell(0).matches("(?i)\\*(vertices|network)")) {
      throw file.error(sample.get(0).line(), "this is a Pajek file; export it as GML or GraphML");
    }
    Optional<Row> header = table.findHeader(row -> EdgeListHeader.of(row, sample).isPresent());
    if (header.isPresent()) {
      readUnder(header.get(), EdgeListHeader.of(header.get(), sample).orElseThrow());
    } else if (!sample.isEmpty() && EdgeListHeader.lacksAnEnd(sample.get(0))) {
      throw file.error(
          sample.get(0).line(),
          "the header names only one end of a link; it needs both source and target");
    } else {
      table.skipRows(wordsAboveNumbers(sample));
      table.forEachRow(this::readWithoutHeader);
    }
    return draft.build();
  }

  /** Where all nodes are numbers, rows of words at the top are a title or an unknown header. */
  private static int wordsAboveNumbers(List<Row> sample) {
    int words =
        (int)
            sample.stream()
                .takeWhile(row -> !Quantities.isBareNumber(row.cell(0)))
                .takeWhile(row -> !Quantities.isBareNumber(row.cell(1)))
                .count();
    boolean restAreNumbers =
        words < sample.size()
            && sample.stream()
                .skip(words)
                .allMatch(
                    row ->
                        Quantities.isBareNumber(row.cell(0))
                            && Quantities.isBareNumber(row.cell(1)));
    return restAreNumbers && words <= 2 ? words : 0;
  }

  private void readUnder(Row header, EdgeListHeader ends) {
    int[] described =
        IntStream.range(0, header.width())
            .filter(column -> Field.of(Heading.of(header.cell(column))).describesLink())
            .toArray();
    Set<String> names = new HashSet<>();
    for (int column : described) {
      if (!names.add(header.cell(column))) {
        String name = Quantities.quote(header.cell(column));
        throw file.error(header.line(), "two columns are called " + name + "; rename one");
      }
    }
    int firstAfterEnds = Math.max(ends.source(), ends.target()) + 1;
    table.forEachRow(
        cells -> {
          Row row = table.isSpaced() ? cells.withUnitsJoined(firstAfterEnds) : cells;
          table.requireWithinHeader(row);
          Attributes attributes = noAttributes.copy();
          for (int column : described) {
            attributes.put(header.cell(column), table.number(row, column), row.line());
          }
          link(row, table.name(row, ends.source()), table.name(row, ends.target()), attributes);
        });
  }

  private void readWithoutHeader(Row cells) {
    Row row = cells.withUnitsJoined(2);
    if (row.cell(1).equalsIgnoreCase("CONN") && row.width() > 3) {
      throw file.error(row.line(), "this is a contact trace, not a network; replay it as a trace");
    }
    Attributes attributes = noAttributes.copy();
    for (int column = 2; column < row.width(); column++) {
      if (row.cell(column).startsWith("{")) {
        readDictionary(row.cell(column), attributes, row.line());
      } else if (!Attribute.isMissing(row.cell(column))) {
        readQuantity(row, column, attributes);
      }
    }
    link(row, table.name(row, 0), table.name(row, 1), attributes);
  }

  private static void readDictionary(String dictionary, Attributes attributes, int line) {
    Matcher entry = DICTIONARY_ENTRY.matcher(NUMPY_SCALAR.matcher(dictionary).replaceAll("$1"));
    while (entry.find()) {
      int value = entry.group(2) != null ? 2 : entry.group(3) != null ? 3 : 4;
      attributes.put(entry.group(1), entry.group(value), line);
    }
  }

  /** Without a header, only its unit can say what a value is. */
  private void readQuantity(Row row, int column, Attributes attributes) {
    String text = table.number(row, column);
    Matcher quantity = WITH_UNIT.matcher(text);
    String unit = quantity.matches() ? quantity.group(1) : "";
    Field field = Kind.LENGTH.hasUnit(unit) ? Field.LENGTH : Field.LATENCY;
    if ((field == Field.LATENCY && !Kind.DURATION.hasUnit(unit))
        || attributes.first(field).isPresent()) {
      throw file.error(
          row.line(),
          "nothing says what "
              + Quantities.quote(row.cell(column))
              + " in column "
              + (column + 1)
              + " is; give it a unit, or add a header such as source, target and then length_km,"
              + " latency_ms or weight (which is ignored)");
    }
    attributes.put(field.name().toLowerCase(Locale.ROOT), text, row.line());
  }

  private void link(Row row, String source, String target, Attributes attributes) {
    if (source.isEmpty() || target.isEmpty()) {
      throw file.error(
          row.line(),
          Quantities.quote(String.join(" ", row.cells()))
              + " does not name two nodes; give both, separated as in other rows, or start a comment"
              + " with #");
    }
    draft.link(
        draft.node(source, row.line()),
        draft.node(target, row.line()),
        LinkAttributes.facts(file, attributes),
        row.line());
  }
}
