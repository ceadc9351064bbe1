package io.gradsync.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.gradsync.harness.experiment.SweepGrid;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentsTest {
  @TempDir Path folder;

  @Test
  void compareGivesEachAlgorithmTheRunThatItWouldHaveAlone() throws IOException {
    Invocation compare =
        Invocation.of(
            "compare",
            "churn",
            "--set",
            "duration=30s",
            "--algorithms",
            "max-jump,gradient/immediate",
            "--json",
            "--out",
            folder.resolve("all"));
    JsonNode alone =
        Invocation.of(
                "run",
                "churn",
                "--set",
                "duration=30s",
                "--set",
                "algorithm.name=max-jump",
                "--json",
                "--out",
                folder.resolve("one"))
            .json();
    JsonNode summaries = compare.json();

    assertThat(compare.exitCode()).isZero();
    assertThat(summaries.findValuesAsText("algorithm")).containsExactly("max-jump", "gradient");
    assertThat(summaries.get(0).get("digest")).isEqualTo(alone.get("digest"));
    assertThat(summaries.get(1).get("insertion").asText()).isEqualTo("immediate");
    assertThat(summaries.get(1).get("messages"))
        .as("the same losses and outages")
        .isEqualTo(alone.get("messages"));
    assertThat(Files.readAllLines(folder.resolve("all/compare.csv"))).hasSize(3);
    assertThat(folder.resolve("all/gradient-immediate/skew.csv")).isNotEmptyFile();
  }

  @Test
  void aSweepRunsItsGridInOrderAndScalesTheScript() throws IOException {
    Invocation sweep =
        Invocation.of(
            "sweep",
            "split",
            "--vary",
            "topology.line=32,16",
            "--vary",
            "algorithm.name=gradient,tree",
            "--seeds",
            2,
            "--json",
            "--out",
            folder);
    List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));

    assertThat(sweep.exitCode()).isZero();
    assertThat(rows).hasSize(9);
    assertThat(rows.get(0))
        .startsWith("topology.line,algorithm.name,algorithm,insertion,seed,nodes");
    assertThat(rows.get(1)).startsWith("32,gradient,gradient,staged,1,32");
    assertThat(rows.get(8)).startsWith("16,tree,tree,staged,2,16");
    assertThat(sweep.json().get(7).get("duration_s").asDouble()).isEqualTo(60.0 * 16 / 512);
  }

  @Test
  void commasWithinBracketsBelongToOneValue() {
    assertThat(SweepGrid.Axis.parse("links.delay={min=1ms,max=2ms}, [1,2] ,\"a,b\"").values())
        .containsExactly("{min=1ms,max=2ms}", "[1,2]", "\"a,b\"");
  }
}
