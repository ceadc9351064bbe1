package io.gradsync.topology.formats.networks;

import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.Network;

/** Reads a network in one format. */
public interface NetworkReader {
  Network read(TextFile file);
}
