package io.gradsync.harness.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class SideBySideTest {
  private final List<Integer> taken = new ArrayList<>();

  @Test
  void resultsComeInOrderThoughTheFirstTaskWaitsForTheLast() {
    var lastIsDone = new CountDownLatch(1);
    IntFunction<Integer> task =
        index -> {
          if (index == 3) {
            lastIsDone.countDown();
          }
          return index > 0 || awaits(lastIsDone) ? index : -1;
        };
    new SideBySide<>(4, task, any -> false).run(2, taken::add);
    assertThat(taken).containsExactly(0, 1, 2, 3);
  }

  @Test
  void noTaskBeginsAfterALastResultOrAFailure() {
    new SideBySide<>(4, index -> index, result -> result == 1).run(1, taken::add);
    assertThat(taken).containsExactly(0, 1);

    var failing = new SideBySide<>(4, index -> 6 / (1 - index), any -> false);
    assertThatThrownBy(() -> failing.run(1, taken::add)).isInstanceOf(ArithmeticException.class);
    assertThat(taken).containsExactly(0, 1, 6);
  }

  @Test
  void anInterruptReachesTheTasksThatRunAndTheirResultsAreKept() {
    Thread caller = Thread.currentThread();
    var running = new AtomicInteger();
    IntFunction<Integer> task =
        index -> {
          if (running.incrementAndGet() == 2) {
            caller.interrupt();
          }
          return awaits(new CountDownLatch(1)) ? -1 : index;
        };
    new SideBySide<>(4, task, any -> false).run(2, taken::add);
    assertThat(taken).containsExactly(0, 1);
  }

  /** False if the thread is interrupted. */
  private static boolean awaits(CountDownLatch latch) {
    try {
      latch.await();
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }
}
