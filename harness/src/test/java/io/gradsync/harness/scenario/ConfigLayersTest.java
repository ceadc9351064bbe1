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

import io.gradsync.harness.scenario.hocon.Arithmetic;
import io.gradsync.topology.drift.DriftModel;
import io.gradsync.topology.script.Action;
import io.gradsync.topology.script.Selection;
import io.gradsync.topology.script.World;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigLayersTest {
  @TempDir Path folder;

  @Test
  void aScriptScalesWithAVariable() {
    String scenario =
        """
        vars.n = 512
        topology.line = ${vars.n}
        script = [
          { at = ${vars.n}"*40s/512", nodes = "0.."${topology.line}"/2-1", drift = max }
          { link-up = [${vars.n}"/2", ${vars.n}"-1"] }
        ]
        """;
    World world = world(scenario, "vars.n=129");
    assertThat(world.script().get(0))
        .isEqualTo(new Action.Drift(10_078_125_000L, Selection.range(0, 64), new DriftModel.Max()));
    assertThat(links(world, false)).containsExactly("64-128");
  }

  @Test
  void calculatesExactly() {
    assertThat(Arithmetic.whole("10/3*3")).isEqualTo(10);
    assertThat(Arithmetic.whole("2 + 3 * (4 - 1) - -1")).isEqualTo(12);
    assertThat(Arithmetic.whole("8-2-1")).isEqualTo(5);
    assertThat(Arithmetic.duration("1min + 1s/3")).isEqualTo(60_333_333_333L);
    assertThat(Arithmetic.ratio("100*20ppm")).isEqualTo(0.002);
  }

  @Test
  void aTopLevelKeyMayBeAVariableIfItIsUsed() {
    assertThat(world("n = 3, topology.grid = ${n}x${n}", "n=4").graph().nodeCount()).isEqualTo(16);
    assertThat(refusal("n = 3")).startsWith("scenario:1: n: unknown key");
  }

  @Test
  void aBlockMayComeFromAVariable() {
    String scenario =
        "vars.net { ring = 5 }\ntopology = ${vars.net}\nlinks.delay = ${vars.d} { max = 9ms }\nvars.d.min = 4ms";
    assertThat(world(scenario).graph().linkCount()).isEqualTo(5);
    assertThat(world(scenario).link(0).minDelay()).isEqualTo(4 * MS);
    assertThat(world(scenario, "topology.star=3").graph().linkCount()).isEqualTo(2);
  }

  @Test
  void theLastKindWinsAndTheSameKindMerges() {
    assertThat(world("topology.line = 9", "topology.ring=5", "topology.line=3").graph().linkCount())
        .isEqualTo(2);
    assertThat(
            world("topology.tree { nodes = 9, arity = 2 }", "topology.tree.arity=8")
                .graph()
                .degree(0))
        .isEqualTo(8);
  }

  @Test
  void anOverrideAppendsToTheScript() {
    assertThat(
            world("script = [{ crash = 1 }]\nscript += { crash = 2 }", "script+={ crash = 3 }")
                .script())
        .containsExactly(
            new Action.Crash(0, Selection.of(1)),
            new Action.Crash(0, Selection.of(2)),
            new Action.Crash(0, Selection.of(3)));
  }

  @Test
  void anOverrideNeedsNoQuotes() {
    assertThat(parse("", "algorithm.options.path=C:\\a//b #*").algorithm().options())
        .containsEntry("path", "C:\\a//b #*");
    assertThat(world("", "duration = 2*3s").duration()).isEqualTo(6 * SECOND);
  }

  @Test
  void theEnvironmentAndSystemPropertiesAreNotRead() {
    assertThat(refusal("algorithm.options.a = ${PATH}")).contains("${PATH} is not set");
    assertThat(parse("algorithm.options { a = ${?PATH}, b = ${?user.dir} }").algorithm().options())
        .isEmpty();
  }

  @Test
  void includesAndTheirPathsAreRelativeToTheirOwnFile() throws IOException {
    write(folder, "parts/net.csv", "a,b\nb,c\n");
    write(folder, "parts/base.conf", "topology.file = net.csv\nalgorithm.mu = 0.05");
    write(folder, "parts/slow.conf", "delay.max = ${vars.slow}");
    Path file =
        write(
            folder,
            "s.conf",
            "include \"parts/base\"\nvars.slow = 7ms\nlinks { include file(\"parts/slow.conf\") }");
    Scenario scenario = load(file);
    assertThat(links(scenario.world(), true)).containsExactly("a-b", "b-c");
    assertThat(scenario.world().link(0).maxDelay()).isEqualTo(7 * MS);
    assertThat(scenario.refuse("algorithm.mu", "no"))
        .hasMessage(folder.resolve("parts/base.conf") + ":2: algorithm.mu: no");
  }

  @Test
  void kindsReplaceEachOtherAcrossIncludesInReadingOrder() throws IOException {
    write(folder, "ring.conf", "\n\n\ntopology.ring = 5");
    assertThat(
            load(write(folder, "a.conf", "include \"ring.conf\"\ntopology.star = 3"))
                .world()
                .graph()
                .nodeCount())
        .isEqualTo(3);
    assertThat(
            load(write(folder, "b.conf", "topology.star = 3\ninclude \"ring.conf\""))
                .world()
                .graph()
                .nodeCount())
        .isEqualTo(5);
  }

  @Test
  void aFileCannotIncludeItself() throws IOException {
    Path file = write(folder, "s.conf", "seed = 2\ninclude \"s.conf\"");
    assertThat(refusal(() -> load(file))).startsWith(file + ":2: ").contains("includes itself");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "ISO-8859-1,false"})
  void readsEncodingsAndWindowsLineEnds(String charset, boolean marked) throws IOException {
    String text =
        (marked ? "\ufeff" : "") + "links.delay.min = 250µs\r\ntopology.links = [[Köln, Bonn]]\r\n";
    World world =
        load(Files.write(folder.resolve("S.CONF"), text.getBytes(Charset.forName(charset))))
            .world();
    assertThat(world.link(0).minDelay()).isEqualTo(250_000);
    assertThat(links(world, true)).containsExactly("Köln-Bonn");
  }

  @Test
  void theResolvedTextRepeatsTheRunFromAnotherFolder() throws IOException {
    write(folder, "in put/net.csv", "007,1.10\n1.10,null\nnull,${x}\n${x},007\n");
    write(folder, "in put/drifts.txt", "10ppm\n-5ppm\n");
    Path file =
        write(
            folder,
            "in put/s.conf",
            """
            vars.t = 3s, topology.file = net.csv, algorithm.options { "a.b" = "1e3", include-all = "x\\ny" }
            script = [
              { at = ${vars.t}"*2", churn = 1/s }, { crash = [007, 1.10], at = 50s }
              { at = ${vars.t}, nodes = "${x}", drift.file = drifts.txt }, { link-up = ["null", 007] }
            ]
            """);
    Scenario original = load(file, "seed=5");
    Path copy = write(folder, "out/scenario.conf", original.resolvedText());
    assertThat(original.resolvedText()).startsWith("format = 1\nseed = 5\n").doesNotContain("vars");
    assertThat(history(load(copy).world())).isEqualTo(history(original.world()));
    assertThat(load(copy).algorithm()).isEqualTo(original.algorithm());
    assertThat(history(load(copy, "seed=6").world()))
        .isEqualTo(history(load(file, "seed=6").world()))
        .isNotEqualTo(history(original.world()));
    assertThat(load(copy, "topology.ring=5", "script=[]").world().graph().linkCount()).isEqualTo(5);
  }

  @Test
  void aLongScriptWithSubstitutionsLoads() {
    String entries =
        IntStream.range(0, 20_000)
            .mapToObj(i -> "{ at = " + i + "ms, nodes = ${vars.node}, shift = 1ms }")
            .collect(Collectors.joining("\n", "vars.node = 3\nscript = [\n", "]"));
    // The limit on substitutions in one value refuses this unless the entries are resolved singly.
    assertThat(world(entries, "script+={ heal = true }").script())
        .hasSize(20_001)
        .endsWith(new Action.Shift(19_999 * MS, Selection.of(3), MS), new Action.Heal(0));
  }
}
