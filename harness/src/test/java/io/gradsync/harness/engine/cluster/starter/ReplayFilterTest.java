package io.gradsync.harness.engine.cluster.starter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gradsync.harness.engine.observation.Epoch;
import io.gradsync.harness.engine.observation.NodeStates;
import io.gradsync.harness.engine.observation.ObservationRecorder;
import io.gradsync.topology.network.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ReplayFilterTest {
  private final List<Long> seen = new ArrayList<>();
  private final ReplayFilter replay =
      new ReplayFilter(new Graph(1, new int[0]), epoch -> seen.add(epoch.horizon()));

  @Test
  void eachEpochIsShownOnce() {
    LongStream.of(1, 2, 1, 1, 2, 3).forEach(horizon -> replay.observe(epoch(horizon, 7 * horizon)));

    assertThat(seen).containsExactly(1L, 2L, 3L);
  }

  @Test
  void aReplayThatWentAnotherWayIsNotJoinedToTheRun() {
    replay.observe(epoch(1, 7));

    assertThatThrownBy(() -> replay.observe(epoch(1, 8))).hasMessageContaining("other clocks");
  }

  private static Epoch epoch(long horizon, long history) {
    NodeStates states = NodeStates.withRoomFor(1, 0);
    states.begin(0);
    states.node(0, 0, history, 0);
    return new Epoch(
        horizon - 1,
        horizon,
        List.of(),
        List.of(new ObservationRecorder(0).close(0, horizon, states)));
  }
}
