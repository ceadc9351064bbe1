/** The search for the drifts, delays and losses that drive neighbours farthest apart. */
@Internal
@NullMarked
package io.gradsync.harness.experiment.worst;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
