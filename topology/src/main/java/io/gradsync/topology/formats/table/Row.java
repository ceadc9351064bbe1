package io.gradsync.topology.formats.table;

import io.gradsync.topology.input.Quantities;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A row of a table, without empty cells at its end. */
public record Row(int line, List<String> cells) {
  public int width() {
    return cells.size();
  }

  /** Empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The row for a message. */
  public String quoted() {
    return Quantities.quote(String.join(" ", cells));
  }

  public boolean hasNumber() {
    return cells.stream().anyMatch(Quantities::looksNumeric);
  }

  public List<Heading> headings() {
    return cells.stream().map(Heading::of).toList();
  }

  /** The first column whose heading has one of these stems, or -1. */
  public int column(Set<String> stems) {
    return IntStream.range(0, width())
        .filter(column -> stems.contains(Heading.of(cell(column)).stem()))
        .findFirst()
        .orElse(-1);
  }

  /** Rejoins a number and its unit that a space has parted, from a column on. */
  public Row withUnitsJoined(int firstColumn) {
    if (width() <= firstColumn + 1) {
      return this;
    }
    List<String> joined = new ArrayList<>(cells.subList(0, firstColumn + 1));
    for (String cell : cells.subList(firstColumn + 1, width())) {
      String last = joined.get(joined.size() - 1);
      if (Heading.isUnit(cell) && Quantities.isBareNumber(last.replace(',', '.'))) {
        joined.set(joined.size() - 1, last + " " + cell);
      } else {
        joined.add(cell);
      }
    }
    return new Row(line, joined);
  }
}
