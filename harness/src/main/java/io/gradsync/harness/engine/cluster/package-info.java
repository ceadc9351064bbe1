/** Runs the node actors on the JVMs of a Pekko cluster: one starter, and its workers. */
@Internal
@NullMarked
package io.gradsync.harness.engine.cluster;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
