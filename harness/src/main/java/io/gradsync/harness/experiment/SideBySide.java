package io.gradsync.harness.experiment;

import static java.util.Objects.requireNonNullElse;

import io.gradsync.harness.engine.RunAbortedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Does numbered tasks, several at a time, and hands over their results in order. */
final class SideBySide<T> {
  private final IntFunction<T> task;
  private final Predicate<T> isLast;
  private final List<CompletableFuture<Optional<T>>> results = new ArrayList<>();
  private int started;
  private volatile boolean stopped;

  /** No task begins after one has thrown, or has had a result that {@code isLast}. */
  SideBySide(int count, IntFunction<T> task, Predicate<T> isLast) {
    this.task = task;
    this.isLast = isLast;
    for (int index = 0; index < count; index++) {
      results.add(new CompletableFuture<>());
    }
  }

  /**
   * Returns or throws only when all tasks that began are over. An interrupt is passed on to them,
   * and lets no other begin, except the very first.
   */
  void run(int atOnce, Consumer<T> taker) {
    List<Thread> threads =
        Stream.generate(() -> new Thread(this::work, "side-by-side")).limit(atOnce).toList();
    threads.forEach(Thread::start);
    Throwable failure = null;
    for (int index = 0; index < results.size(); ) {
      try {
        results.get(index).get().ifPresent(taker);
      } catch (InterruptedException e) {
        stop(threads);
        continue;
      } catch (ExecutionException | RuntimeException e) {
        stop(threads);
        failure = requireNonNullElse(failure, e instanceof ExecutionException ? e.getCause() : e);
      }
      // A result may hold a whole network.
      results.set(index++, CompletableFuture.completedFuture(Optional.empty()));
    }
    if (failure != null) {
      throw failure instanceof RuntimeException unchecked
          ? unchecked
          : RunAbortedException.of(failure);
    }
  }

  private void stop(List<Thread> threads) {
    stopped = true;
    threads.forEach(Thread::interrupt);
  }

  private void work() {
    for (int index = claim(); index < results.size(); index = claim()) {
      try {
        Optional<T> result =
            stopped && index > 0 ? Optional.empty() : Optional.of(task.apply(index));
        if (result.filter(isLast).isPresent()) {
          stopped = true;
        }
        results.get(index).complete(result);
      } catch (RuntimeException | Error e) {
        stopped = true;
        results.get(index).completeExceptionally(e);
      }
    }
  }

  private synchronized int claim() {
    return started++;
  }
}
