package io.gradsync.harness.engine.cluster.transport;

/** The two kinds of time that a run can go by. */
public enum TimeMode {
  VIRTUAL,
  WALL
}
