/** Readers for users' files. What is here gives attributes one meaning in every format. */
@Internal
@NullMarked
package io.gradsync.topology.formats;

import io.gradsync.nodes.api.Internal;
import org.jspecify.annotations.NullMarked;
