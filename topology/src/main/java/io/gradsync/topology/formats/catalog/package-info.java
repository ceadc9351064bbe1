/** The list of all file formats, and the choice among them. */
@Internal
@NullMarked
package io.gradsync.topology.formats.catalog;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
