package io.gradsync.harness.experiment.worst;

import java.util.SplittableRandom;

/** A way to strain one link within the model, with the choices that the search may vary. */
interface Attack {
  AttackScript write(SearchSpace space);

  /** A similar attack. {@code strained} is the direction that this one strained most. */
  Attack vary(SearchSpace space, Direction strained, SplittableRandom random);
}
