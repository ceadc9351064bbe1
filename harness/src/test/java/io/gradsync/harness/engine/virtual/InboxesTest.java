package io.gradsync.harness.engine.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.nodes.api.Beacon;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class InboxesTest {
  private final Beacon beacon = new Beacon(1);
  private final Inboxes inboxes = new Inboxes(3, node -> node, beacon.size());

  @Test
  void inboxesThatOverflowKeepTheirOwnBeaconsInOrder() {
    for (int count = 0; count < 300; count++) {
      beacon.reset(count);
      inboxes.add(count % 3, 0, 0, beacon);
    }

    for (int node = 0; node < 3; node++) {
      assertThat(sendingTimes(node))
          .containsExactly(LongStream.iterate(node, time -> time + 3).limit(100).toArray());
    }
  }

  @Test
  void anInboxThatIsEmptiedInTimeTakesNoMoreRoom() {
    int room = inboxes.words().length;
    for (int count = 0; count < 300; count++) {
      inboxes.add(1, 0, 0, beacon);
      inboxes.truncate(1, inboxes.start(1));
    }

    assertThat(inboxes.words()).hasSize(room);
  }

  private long[] sendingTimes(int node) {
    return IntStream.iterate(
            inboxes.start(node), at -> at < inboxes.end(node), at -> at + inboxes.stride)
        .mapToLong(at -> new Beacon(1).view(inboxes.words(), at + Inboxes.BEACON).sentAt())
        .toArray();
  }
}
