package io.gradsync.harness.experiment.worst;

/** A link, with the end that is to be ahead. */
record Direction(int ahead, int behind) {
  Direction reversed() {
    return new Direction(behind, ahead);
  }
}
