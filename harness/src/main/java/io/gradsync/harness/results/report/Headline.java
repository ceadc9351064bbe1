package io.gradsync.harness.results.report;

import java.util.List;
import java.util.Optional;

/**
 * A report's first lines, which can be read without a script.
 *
 * @param verdict {@code pass}, {@code outside-model}, {@code fail} or {@code incomplete}
 * @param answer how far apart neighbours' clocks can get
 * @param details paragraphs
 * @param command repeats the run in which something broke
 */
record Headline(
    String name,
    String subject,
    String verdict,
    String answer,
    List<String> details,
    Optional<String> command) {}
