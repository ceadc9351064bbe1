/** The JVM that starts a run: it admits workers, deals out the nodes, and notices losses. */
@Internal
@NullMarked
package io.gradsync.harness.engine.cluster.starter;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
