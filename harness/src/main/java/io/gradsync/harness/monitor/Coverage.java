package io.gradsync.harness.monitor;

import java.util.Optional;
import java.util.OptionalLong;

/**
 * How much of a run was judged, and what clocks did that no check was asked about.
 *
 * @param mainCheck the strongest guarantee on skews, or failing that on rates, that is claimed
 * @param share of all nodes' time: that in which they had a clock and that guarantee was in force
 * @param voidFrom when an assumption broke, after which nothing is claimed
 * @param greatestJump of a logical clock, if its algorithm does not claim {@code rate}
 * @param ranBackwards whether such a clock ever ran or jumped back
 */
public record Coverage(
    Optional<String> mainCheck,
    double share,
    OptionalLong voidFrom,
    double greatestJump,
    boolean ranBackwards) {}
