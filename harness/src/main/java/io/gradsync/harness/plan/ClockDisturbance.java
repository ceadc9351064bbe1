package io.gradsync.harness.plan;

/**
 * Everything of one instant that changes clocks or the set of nodes behind the algorithm's back.
 *
 * @param corruption by how much corrupted clocks may widen the global skew
 * @param restarts how many nodes restart
 */
record ClockDisturbance(long time, double corruption, int restarts) {
  /** A crash alone takes no knowledge from the nodes that remain. */
  boolean voidsKnowledge() {
    return corruption > 0 || restarts > 0;
  }
}
