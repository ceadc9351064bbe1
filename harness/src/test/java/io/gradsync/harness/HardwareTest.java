package io.gradsync.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gradsync.harness.monitor.Monitor;
import io.gradsync.harness.monitor.TimeErrors;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.testing.Emulations;
import io.gradsync.nodes.api.Algorithm;
import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.NodeContext;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.api.Synchronizer;
import io.gradsync.topology.network.Network;
import io.gradsync.topology.paths.Diameter;
import io.gradsync.topology.world.MessageKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Oscillators, timestamps and links behave as their data sheets say. */
class HardwareTest {
  private static final long SECOND = Emulations.SECOND;

  @ParameterizedTest
  @CsvSource({
    "1e-7, 3.16e-8, 1e-8",
    "1e-8, 1e-8, 1e-8",
    "1e-9, 2.6e-9, 8.2e-9",
    "1e-8, 5e-9, 1e-8"
  })
  void anEmulatedClockHasTheAllanDeviationThatWasAsked(double at1, double at10, double at100) {
    Plan plan =
        Emulations.plan(
            "duration = 20000s, topology.line = 1, algorithm { name = free-running, beacon-period = 100s }, monitor.sample-period = 1s",
            "clocks.drift={ model = noise, tolerance = 20ppm, adev = [[1s, %s], [10s, %s], [100s, %s]] }"
                .formatted(at1, at10, at100));
    var monitor = new Monitor(plan);
    DoubleStream.Builder offsets = DoubleStream.builder();
    monitor.add(() -> offsets.add(monitor.scene().clocks().offset(0)));
    Emulations.run(monitor, 1);
    var errors = new TimeErrors(offsets.build().toArray());

    assertThat(errors.adev(1, SECOND)).isCloseTo(at1, withinPercentage(15));
    assertThat(errors.adev(10, SECOND)).isCloseTo(at10, withinPercentage(15));
    assertThat(errors.adev(100, SECOND)).isCloseTo(at100, withinPercentage(15));
    assertThat(plan.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tolerance = 100ppm, adev = [[1s, 1e-6]] | rho clips",
        "adev = [[1s, 1e-11]] | hides it from the nodes",
        "adev = [[1s, 1e-8], [10s, 1e-6], [100s, 1e-8]] | no mixture"
      })
  void noiseThatCannotBeHadIsNoted(String keys, String note) {
    assertThat(Emulations.plan("clocks.drift { model = noise, " + keys + " }").notes())
        .anyMatch(text -> text.contains(note));
  }

  @Test
  void everyTimestampIsAWholeTick() {
    List<Long> stamps = Collections.synchronizedList(new ArrayList<>());
    Plan plan =
        Emulations.plan(
            "duration = 5s, topology.line = 2, clocks { resolution = 7us, drift = walk }");
    Emulations.run(
        plan.withAlgorithm(noting((now, beacon) -> stamps.addAll(List.of(now, beacon.sentAt())))));

    assertThat(stamps).hasSizeGreaterThan(390).allMatch(stamp -> stamp % 7000 == 0);
  }

  @Test
  void aTickWidensTheBoundAndTheWorstCaseKeepsIt() {
    String scenario =
        "duration = 20s, topology.line = 4, clocks.drift = min, links.delay { max = 1ms, draw = max }, script = [{ nodes = 0, drift = max }]";
    Plan coarse = Emulations.plan(scenario, "clocks.resolution=1ms");
    double fine = Emulations.plan(scenario).neighbourBound().value();

    assertThat(Emulations.run(coarse).stable().skew())
        .isBetween(fine, coarse.neighbourBound().value());
  }

  @Test
  void eachDirectionKeepsItsOwnBias() {
    Plan plan =
        Emulations.plan("topology.line = 50, links.delay.draw { model = biased, jitter = 50us }");
    List<LongSummaryStatistics> delays =
        IntStream.range(0, 50)
            .mapToObj(plan.deployment()::wires)
            .flatMap(Stream::of)
            .map(
                wire ->
                    LongStream.range(0, 200)
                        .map(time -> wire.transmit(time, MessageKind.BEACON))
                        .summaryStatistics())
            .toList();

    assertThat(delays)
        .allSatisfy(one -> assertThat(one.getMax() - one.getMin()).isBetween(45_000L, 50_000L));
    assertThat(delays.stream().mapToLong(LongSummaryStatistics::getMin).min().orElseThrow())
        .isBetween(1_000_000L, 1_100_000L);
    assertThat(delays.stream().mapToLong(LongSummaryStatistics::getMax).max().orElseThrow())
        .isBetween(1_900_000L, 2_000_000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fat-tree = 8 | 208 | 384 | core-15 | 8 | 6",
        "leaf-spine { leaves = 4, spines = 2, hosts = 3 } | 18 | 20 | leaf-3 | 5 | 4",
        "hypercube = 5 | 32 | 80 | 31 | 5 | 5"
      })
  void generatorsHaveTheirKnownShapes(
      String kind, int nodes, int links, String name, int degree, int diameter) {
    Network network = Emulations.plan("topology." + kind).world().network();

    assertThat(List.of(network.graph().nodeCount(), network.graph().linkCount()))
        .containsExactly(nodes, links);
    assertThat(network.graph().degree(network.find(name).orElseThrow())).isEqualTo(degree);
    assertThat(new Diameter(network.graph(), link -> 1).bound()).isEqualTo(diameter);
  }

  private static Algorithm noting(BiConsumer<Long, Beacon> arrivals) {
    return new Algorithm() {
      @Override
      public String name() {
        return "noting";
      }

      @Override
      public int beaconFields(Parameters parameters) {
        return 0;
      }

      @Override
      public Synchronizer start(NodeContext node) {
        return new Synchronizer() {
          @Override
          public void onBeaconTime(long now) {
            node.sendBeacon(0);
          }

          @Override
          public void onBeacon(long now, int link, Beacon beacon) {
            arrivals.accept(now, beacon);
          }
        };
      }
    };
  }
}
