/** The paper's assumptions and guarantees, a class for each. */
@Internal
@NullMarked
package io.gradsync.harness.monitor.checks;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
