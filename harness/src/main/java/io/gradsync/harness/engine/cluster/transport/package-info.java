/** How the members of a cluster find, trust and talk to each other. */
@Internal
@NullMarked
package io.gradsync.harness.engine.cluster.transport;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
