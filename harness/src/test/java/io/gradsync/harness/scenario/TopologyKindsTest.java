package io.gradsync.harness.scenario;

import static io.gradsync.harness.scenario.Loading.MS;
import static io.gradsync.harness.scenario.Loading.SECOND;
import static io.gradsync.harness.scenario.Loading.history;
import static io.gradsync.harness.scenario.Loading.links;
import static io.gradsync.harness.scenario.Loading.load;
import static io.gradsync.harness.scenario.Loading.parse;
import static io.gradsync.harness.scenario.Loading.refusal;
import static io.gradsync.harness.scenario.Loading.world;
import static io.gradsync.harness.scenario.Loading.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.topology.input.InputException;
import io.gradsync.topology.mobility.Motion;
import io.gradsync.topology.mobility.RandomWaypoint;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.script.Action;
import io.gradsync.topology.script.Selection;
import io.gradsync.topology.script.World;
import io.gradsync.topology.world.WorldEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopologyKindsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          line = 5 | 5 | 4
          ring = 5 | 5 | 5
          star = 6 | 6 | 5
          complete = 5 | 5 | 10
          grid = 4x3 | 12 | 17
          torus = 4 × 3 | 12 | 24
          tree = 7 | 7 | 6
          random-geometric { nodes = 6, radius = 2 } | 6 | 15
          """)
  void generatesAndTellsTheGuard(String kind, int nodes, int links) {
    List<Long> told = new ArrayList<>();
    Graph graph =
        Scenarios.parse("topology." + kind, List.of(), (n, m) -> told.addAll(List.of(n, m)))
            .world()
            .graph();
    assertThat(List.of(graph.nodeCount(), graph.linkCount())).containsExactly(nodes, links);
    assertThat(told).containsExactly((long) nodes, (long) links);
  }

  @Test
  void aTreeHasItsArity() {
    assertThat(world("topology.tree { nodes = 9, arity = 4 }").graph().degree(0)).isEqualTo(4);
  }

  @Test
  void aRandomNetworkFollowsTheSeedUnlessItHasItsOwn() {
    String network = "topology.random-geometric { nodes = 400, degree = 6 }";
    List<String> first = links(world(network), true);
    assertThat(first).hasSizeBetween(1050, 1350);
    assertThat(links(world(network, "seed=2"), true)).isNotEqualTo(first);
    assertThat(links(world(network, "seed=2", "topology.random-geometric.seed=1"), true))
        .isEqualTo(first);
  }

  @Test
  void theGuardsRefusalPassesUnchanged() {
    SizeGuard guard =
        (nodes, links) -> {
          throw new InputException(nodes + " do not fit");
        };
    assertThat(refusal(() -> Scenarios.parse("topology.torus = 3000x3000", List.of(), guard)))
        .isEqualTo("9000000 do not fit");
  }

  @Test
  void inlineLinksKeepNamesAsTyped() {
    Scenario scenario =
        parse("topology.links = [[1.10, 007], [007, \"New York\"], [007, 1.10], [x, x]]");
    assertThat(links(scenario.world(), true)).containsExactly("1.10-007", "007-New York");
    assertThat(scenario.notes()).containsExactly("1 parallel link merged", "1 self-loop dropped");
  }

  @Test
  void spareLinksAreDownAndAddedOnce() {
    Scenario scenario =
        parse(
            """
            topology { line = 4, spare = [[1, 2], [0, 2]] }
            script = [{ link-up = [[3, 0], [0, 1]] }, { at = 2min, link-up = [[0, 3], [2, 0]] }]
            """);
    assertThat(links(scenario.world(), false)).containsExactly("1-2", "0-2", "0-3");
    assertThat(scenario.notes())
        .containsExactly(
            "2 spare links added, down at time 0",
            "1 script entry at or after the end, with no effect");
  }

  @Test
  void aNetworkFileRunsWithDefaultsAndItsLengths() throws IOException {
    Path file =
        write(
            folder,
            "net.gml",
            "graph [ node [ id 5 label \"Lyon\" ] node [ id 6 label \"Nice\" ] edge [ source 5 target 6 latency \"10 ms\" ] ]");
    Scenario scenario = load(file, "script=[{ crash = Nice }, { restart = \"5..6\" }]");
    assertThat(scenario.name()).isEqualTo("net");
    assertThat(scenario.world().link(0).minDelay()).isEqualTo(11 * MS);
    assertThat(scenario.world().script())
        .containsExactly(
            new Action.Crash(0, Selection.of(1)), new Action.Restart(0, Selection.of(0, 1)));
    assertThat(refusal(() -> load(file, "algorithm.fastest-node=Lyons")))
        .contains("such as \"Lyon\"");
  }

  @Test
  void aTraceDrivesItsOwnNetwork() throws IOException {
    write(folder, "t.txt", "1000 a b\n1030 b c\n");
    Scenario scenario =
        load(
            write(
                folder,
                "s.conf",
                "duration = 35s, topology.trace { file = t.txt, contact-length = 10s }"));
    assertThat(links(scenario.world(), true)).containsExactly("a-b");
    assertThat(changes(scenario.world()))
        .containsExactly(
            new WorldEvent.LinkChanged(10 * SECOND, 0, false),
            new WorldEvent.LinkChanged(30 * SECOND, 1, true));
    assertThat(scenario.notes())
        .endsWith("1 change of a contact trace after the end")
        .anyMatch(note -> note.contains("taken as t i j"));
  }

  @Test
  void aReplayPlaysOnAnotherNetwork() throws IOException {
    write(folder, "t.txt", "1 CONN 0 2 up\n2 CONN 0 1 down\n");
    World world =
        load(write(folder, "s.conf", "topology.line = 3, script = [{ at = 5s, replay = t.txt }]"))
            .world();
    assertThat(changes(world))
        .containsExactly(
            new WorldEvent.LinkChanged(6 * SECOND, 2, true),
            new WorldEvent.LinkChanged(7 * SECOND, 0, false));
  }

  @Test
  void mobilityHasALinkForEveryMeeting() {
    World world =
        world(
            """
            topology.mobility {
              nodes = 30, width = 0.5km, height = 400m, range = 90m
              speed { min = 18km/h, max = 20 m/s }, pause = 2s, step = 500ms, seed = 4
            }
            """);
    RandomWaypoint model = ((Action.Move) world.script().get(0)).model();
    assertThat(model)
        .isEqualTo(new RandomWaypoint(30, 500, 400, 90, 5, 20, 2 * SECOND, 500 * MS, 4));
    Motion motion = new Motion(model);
    List<Boolean> meetings = new ArrayList<>();
    motion.step((lower, higher, inRange) -> meetings.add(inRange));
    assertThat(links(world, true)).hasSameSizeAs(meetings);
    meetings.clear();
    IntStream.range(1, 120)
        .forEach(step -> motion.step((lower, higher, inRange) -> meetings.add(inRange)));
    assertThat(changes(world).stream().map(WorldEvent.LinkChanged::up).toList())
        .isNotEmpty()
        .isEqualTo(meetings);
  }

  private static List<WorldEvent.LinkChanged> changes(World world) {
    return history(world).stream()
        .filter(WorldEvent.LinkChanged.class::isInstance)
        .map(WorldEvent.LinkChanged.class::cast)
        .toList();
  }
}
