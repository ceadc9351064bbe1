package io.gradsync.nodes.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexSetTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 63, 64, 65, 128, 129, 300})
  void agreesWithABitSet(int limit) {
    var random = new SplittableRandom(limit);
    var set = new IndexSet(limit);
    var expected = new BitSet();
    for (int step = 0; step < 2000; step++) {
      int index = random.nextInt(limit);
      boolean member = random.nextInt(limit) < 3;
      set.set(index, member);
      expected.set(index, member);
      int from = random.nextInt(limit);
      int end = random.nextInt(from, limit + 1);
      int next = expected.nextSetBit(from);
      assertThat(set.contains(from)).isEqualTo(expected.get(from));
      assertThat(set.next(from, end)).isEqualTo(next < 0 ? end : Math.min(next, end));
    }
    set.clear();
    assertThat(set.next(0)).isEqualTo(limit);
    assertThatThrownBy(() -> set.contains(limit)).isInstanceOf(IndexOutOfBoundsException.class);
  }
}
