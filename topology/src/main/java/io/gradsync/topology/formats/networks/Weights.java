package io.gradsync.topology.formats.networks;

import io.gradsync.topology.formats.Attributes;
import io.gradsync.topology.formats.LinkAttributes;
import io.gradsync.topology.input.Measure;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.LinkFacts;
import java.util.List;
import java.util.stream.Stream;

/** The numbers that a format puts on links without saying what they are. */
final class Weights {
  private final TextFile file;
  private final Attributes noAttributes = new Attributes();

  /** The attribute that the numbers are, or an empty text. */
  private final String meaning;

  /** The scenario says what they are by giving one such measure a unit. */
  Weights(TextFile file) {
    this.file = file;
    List<String> measures =
        Stream.of(Measure.LATENCY, Measure.RTT, Measure.LENGTH)
            .filter(measure -> !file.hints().unit(measure).isEmpty())
            .map(Measure::key)
            .toList();
    meaning = measures.size() == 1 ? measures.get(0) : "";
  }

  String meaning() {
    return meaning;
  }

  boolean haveMeaning() {
    return !meaning.isEmpty();
  }

  /** What a link's number gives. It may be empty. */
  LinkFacts facts(String number, int line) {
    if (number.isEmpty()) {
      return LinkFacts.NONE;
    } else if (haveMeaning()) {
      return as(meaning, number, line);
    }
    file.noteOnce(
        "weights",
        () ->
            "the links' weights are ignored; if they are delays, give only their unit, like "
                + file.unitAdvice(Measure.LATENCY));
    return LinkFacts.NONE;
  }

  /** What the number gives as the attribute of this name. */
  LinkFacts as(String name, String number, int line) {
    Attributes attributes = noAttributes.copy();
    attributes.put(name, number, line);
    return LinkAttributes.facts(file, attributes);
  }
}
