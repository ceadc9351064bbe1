/** A JVM that is lent to a starter. */
@Internal
@NullMarked
package io.gradsync.harness.engine.cluster.worker;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
