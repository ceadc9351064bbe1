package io.gradsync.topology.formats.traces;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One node's way, straight from waypoint to waypoint. Times are seconds, lengths kilometres. */
final class Track {
  record Waypoint(double time, double x, double y) {
    static final Waypoint NOWHERE = new Waypoint(0, Double.NaN, Double.NaN);
  }

  private final List<Waypoint> waypoints = new ArrayList<>();
  private int passed;

  /** In any order. Two at one time are a jump. */
  void add(Waypoint waypoint) {
    waypoints.add(waypoint);
  }

  /** Must come before {@link #at}. */
  void sort() {
    waypoints.sort(Comparator.comparingDouble(Waypoint::time));
  }

  double start() {
    return waypoints.get(0).time();
  }

  double end() {
    return waypoints.get(waypoints.size() - 1).time();
  }

  /** Nowhere before the first waypoint, and at the last ever after. Times must not go back. */
  Waypoint at(double time) {
    while (passed < waypoints.size() && waypoints.get(passed).time() <= time) {
      passed++;
    }
    if (passed == 0) {
      return Waypoint.NOWHERE;
    }
    return between(
        waypoints.get(passed - 1), waypoints.get(Math.min(passed, waypoints.size() - 1)), time);
  }

  /** The place at a time on a leg, or at its end from then on. */
  static Waypoint between(Waypoint from, Waypoint to, double time) {
    if (time >= to.time()) {
      return to;
    }
    double done = (time - from.time()) / (to.time() - from.time());
    return new Waypoint(
        time, from.x() + done * (to.x() - from.x()), from.y() + done * (to.y() - from.y()));
  }
}
