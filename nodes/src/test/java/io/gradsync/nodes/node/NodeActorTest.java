package io.gradsync.nodes.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gradsync.nodes.testing.RecordingHost;
import io.gradsync.nodes.testing.Setup;
import java.util.ArrayList;
import java.util.List;
import org.apache.pekko.actor.testkit.typed.javadsl.BehaviorTestKit;
import org.junit.jupiter.api.Test;

class NodeActorTest {
  private final Setup setup = Setup.line(2).drifts(node -> 0);
  private final Host host = new Host();

  @Test
  void commandsTakeEffectAtTheHostsTime() {
    var actor = BehaviorTestKit.create(NodeActor.create(0, setup, host));
    long firstBeacon = host.timer;

    host.time = firstBeacon;
    actor.run(new NodeActor.Timer());
    assertThat(host.timer).isEqualTo(firstBeacon + setup.parameters().beaconPeriod());

    actor.run(new NodeActor.Shift(700));
    actor.run(new NodeActor.SetDrift(1e-4));
    assertThat(host.offsetAt(firstBeacon + 1_000_000)).isCloseTo(800, within(1e-6));

    actor.run(new NodeActor.Crash());
    actor.run(new NodeActor.Restart());
    assertThat(host.steps)
        .containsExactly(ClockChange.CORRUPTION, ClockChange.CRASH, ClockChange.RESTART);
    assertThat(host.failures).isEmpty();
  }

  @Test
  void aNodeThatThrowsTellsItsHostAndStops() {
    var actor = BehaviorTestKit.create(NodeActor.create(0, setup, host));

    actor.run(new NodeActor.LinkNotice(7, true));

    assertThat(host.failures).hasSize(1);
    assertThat(actor.isAlive()).isFalse();
  }

  @Test
  void soDoesOneThatCannotStart() {
    var failure = new IllegalStateException("no algorithm");
    setup.running(
        parameters -> {
          throw failure;
        });

    var actor = BehaviorTestKit.create(NodeActor.create(0, setup, host));

    assertThat(host.failures).containsExactly(failure);
    assertThat(actor.isAlive()).isFalse();
  }

  private static final class Host extends RecordingHost implements NodeActor.Host {
    final List<Throwable> failures = new ArrayList<>();
    long time;

    Host() {
      super(0, 0);
    }

    @Override
    public long catchUp(Node node, NodeActor.Command command) {
      return time;
    }

    @Override
    public void failed(Throwable cause) {
      failures.add(cause);
    }
  }
}
