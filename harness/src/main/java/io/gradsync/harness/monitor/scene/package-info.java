/** The state of the whole network as only the monitor may see it: in true time. */
@Internal
@NullMarked
package io.gradsync.harness.monitor.scene;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
