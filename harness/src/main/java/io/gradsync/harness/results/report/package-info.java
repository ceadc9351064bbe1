/**
 * Writes {@code report.html}. The page itself is under {@code gradsync/report} in the resources.
 */
@Internal
@NullMarked
package io.gradsync.harness.results.report;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
