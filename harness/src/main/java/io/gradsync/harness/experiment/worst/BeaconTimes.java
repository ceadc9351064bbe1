package io.gradsync.harness.experiment.worst;

import io.gradsync.harness.plan.InitialNetwork;
import io.gradsync.nodes.node.Node;
import java.util.ArrayList;
import java.util.List;

/** When nodes send under an attack that sets every drift: all are slow, but for some stretches. */
final class BeaconTimes {
  private record Stretch(int node, double from, double until) {}

  private final SearchSpace space;
  private final List<Stretch> quick = new ArrayList<>();

  BeaconTimes(SearchSpace space) {
    this.space = space;
  }

  /** The node's oscillator runs at 1 + ρ in this stretch of true time. */
  void quicken(int node, double from, double until) {
    quick.add(new Stretch(node, from, until));
  }

  /** The first true time after {@code time} at which the node sends. */
  double next(int node, double time) {
    InitialNetwork initial = space.plan.initial();
    double slow = 1 + initial.clockDrift(node, -space.rho);
    double gain = 1 + initial.clockDrift(node, space.rho) - slow;
    double rate = slow;
    double reading = slow * time;
    for (Stretch stretch : quick) {
      if (stretch.node() == node && time >= stretch.from()) {
        reading += gain * (Math.min(time, stretch.until()) - stretch.from());
        rate += time < stretch.until() ? gain : 0;
      }
    }
    double period = (double) space.period;
    double first = (double) Node.firstBeacon(initial.seed(), node, space.period);
    double due = first + (Math.floor((reading - first) / period) + 1) * period;
    return time + (due - reading) / rate;
  }
}
