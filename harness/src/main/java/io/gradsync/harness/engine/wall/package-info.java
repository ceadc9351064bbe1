/** Runs the node actors in wall-clock time. */
@Internal
@NullMarked
package io.gradsync.harness.engine.wall;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
