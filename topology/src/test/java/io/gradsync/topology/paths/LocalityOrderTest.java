package io.gradsync.topology.paths;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.topology.network.Generators;
import io.gradsync.topology.network.Graph;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LocalityOrderTest {
  private final Graph grid = Generators.grid(30, 30).graph();

  @Test
  void keepsJustTheGivenNodesEvenIfTheyAreNotConnected() {
    int[] stripes = IntStream.range(0, 900).filter(node -> node % 3 != 0).toArray();

    assertThat(LocalityOrder.order(grid, stripes, 7)).containsExactlyInAnyOrder(stripes);
    assertThat(LocalityOrder.order(grid, new int[0], 7)).isEmpty();
  }

  @Test
  void aPatchIsCompact() {
    int[] order = LocalityOrder.order(grid, IntStream.range(0, 900).toArray(), 21);

    assertThat(Arrays.stream(order, 0, 21).map(node -> node / 30 + node % 30).max()).hasValue(5);
  }
}
