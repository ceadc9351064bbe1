package io.gradsync.harness.engine.observation;

import io.gradsync.topology.script.World;

/** Follows a run. Calls come one at a time, though not always from the same thread. */
public interface Observer {
  /** Takes in the epoch that starts where the last one ended. */
  void observe(Epoch epoch);

  /** The script has gained actions that the plan did not foresee, none of them in the past. */
  default void rescript(World grown) {}
}
