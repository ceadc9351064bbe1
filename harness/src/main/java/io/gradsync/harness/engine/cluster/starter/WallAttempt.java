package io.gradsync.harness.engine.cluster.starter;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.cluster.transport.ClusterMessage;
import io.gradsync.harness.engine.cluster.transport.TimeMode;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.engine.wall.Lateness;
import io.gradsync.harness.engine.wall.WallRun;
import io.gradsync.harness.plan.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attempt in wall-clock time, with a shard on each worker. It goes on while any of them is left.
 */
final class WallAttempt extends RunAttempt implements WallRun.Shards {
  private final long limit;
  private final Lateness lateness;
  private volatile @Nullable WallRun run;

  WallAttempt(
      Means means,
      int number,
      Plan plan,
      List<WorkerPool.Worker> workers,
      long limit,
      Lateness lateness) {
    super(means, number, plan, workers, 1);
    this.limit = limit;
    this.lateness = lateness;
  }

  @Override
  void run(Observer observer) {
    assign(TimeMode.WALL);
    try (var started =
        new WallRun(means.member().actors(), plan, limit, placement, this, observer, lateness)) {
      synchronized (means.pool()) {
        run = started;
        passFailureTo(started::fail);
      }
      started.run(means.timeout());
    }
  }

  @Override
  public void start(long zero) {
    tellAll(new ClusterMessage.Start(zero));
  }

  @Override
  public String name(int shard) {
    return workerOf(shard).toString();
  }

  @Override
  void onResult(ClusterMessage message) {
    if (message instanceof ClusterMessage.Reported reported) {
      count(reported.traffic());
      requireNonNull(run).report(reported.report());
    }
  }

  @Override
  public void onLoss(WorkerPool.Worker lost) {
    WallRun running = run;
    if (running == null || means.pool().working().isEmpty()) {
      super.onLoss(lost);
    } else {
      running.lose(workers.indexOf(lost));
    }
  }
}
