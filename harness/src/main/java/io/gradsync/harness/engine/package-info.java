/** Runs the node actors of a plan. What is here serves every engine. */
@Internal
@NullMarked
package io.gradsync.harness.engine;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
