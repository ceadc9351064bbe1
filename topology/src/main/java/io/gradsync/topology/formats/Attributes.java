package io.gradsync.topology.formats;

import io.gradsync.topology.formats.table.Heading;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Those attributes of one node or link that mean something here. */
public final class Attributes {
  private final Map<String, Attribute> named;
  private final Map<String, Attribute> byName = new LinkedHashMap<>(4);

  /** The first of a file. */
  public Attributes() {
    this(new HashMap<>());
  }

  /** All of a file share {@code named}, so that each name is taken apart only once. */
  private Attributes(Map<String, Attribute> named) {
    this.named = named;
  }

  /** Attributes that start out like these, which thereby serve as defaults. */
  public Attributes copy() {
    Attributes copy = new Attributes(named);
    copy.putAll(this);
    return copy;
  }

  public void putAll(Attributes others) {
    byName.putAll(others.byName);
  }

  /** Replaces any earlier value of the same name. */
  public void put(String name, String text, int line) {
    Attribute kind = named.computeIfAbsent(name, Attributes::withoutValue);
    if (kind.field() != Field.IGNORED) {
      byName.put(name, new Attribute(kind.field(), kind.heading(), text.strip(), line));
    }
  }

  private static Attribute withoutValue(String name) {
    Heading heading = Heading.of(name);
    return new Attribute(Field.of(heading), heading, "", 0);
  }

  boolean isEmpty() {
    return byName.isEmpty();
  }

  /** The known values of a field, which may go by several names. */
  List<Attribute> all(Field field) {
    List<Attribute> found = new ArrayList<>();
    for (Attribute attribute : byName.values()) {
      if (attribute.field() == field && !Attribute.isMissing(attribute.text())) {
        found.add(attribute);
      }
    }
    return found;
  }

  public Optional<Attribute> first(Field field) {
    return all(field).stream().findFirst();
  }
}
