package io.gradsync.nodes.gradient;

/** How a new edge comes to count in the triggers. */
public enum InsertionKind {
  /** Level by level, as the paper's listings have it. */
  STAGED,
  /**
   * The same, after a wait in which both ends can catch up, so that no trigger sees the new edge.
   */
  PATIENT,
  /** On all levels at once, with a weight that starts above the global skew and shrinks. */
  WEIGHT_DECAY,
  /** On all levels at once, at its full weight. This voids the gradient guarantee. */
  IMMEDIATE
}
