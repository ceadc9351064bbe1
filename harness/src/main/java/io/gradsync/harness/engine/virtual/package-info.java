/** Runs the node actors in virtual time. */
@Internal
@NullMarked
package io.gradsync.harness.engine.virtual;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
