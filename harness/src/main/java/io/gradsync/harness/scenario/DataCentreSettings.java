package io.gradsync.harness.scenario;

import io.gradsync.harness.scenario.hocon.Setting;
import io.gradsync.topology.network.DataCentres;
import java.util.List;

/** Reads {@code topology.fat-tree} and {@code topology.leaf-spine}. */
final class DataCentreSettings {
  private DataCentreSettings() {}

  static TopologyDraft fatTree(Setting ports, SizeGuard guard) {
    long k = ports.whole(2, 1000);
    ports.require(k % 2 == 0, "even, as half of a switch's ports lead up");
    TopologySettings.admit(ports, (k * k * k + 5 * k * k) / 4, 3 * k * k * k / 4, guard);
    return TopologyDraft.listed(DataCentres.fatTree((int) k), List.of());
  }

  static TopologyDraft leafSpine(Setting block, SizeGuard guard) {
    block.allow("leaves", "spines", "hosts");
    int leaves = TopologySettings.nodeCount(block.get("leaves"));
    int spines = TopologySettings.nodeCount(block.get("spines"));
    int hosts = block.get("hosts", count -> count.count(0), 0);
    TopologySettings.admit(
        block, spines + leaves * (1L + hosts), leaves * ((long) spines + hosts), guard);
    return TopologyDraft.listed(DataCentres.leafSpine(leaves, spines, hosts), List.of());
  }
}
