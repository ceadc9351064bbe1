package io.gradsync.harness.engine.cluster.starter;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.cluster.transport.Message;
import io.gradsync.harness.engine.cluster.transport.Time;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.engine.wall.Lateness;
import io.gradsync.harness.engine.wall.WallRun;
import io.gradsync.harness.plan.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A job in wall-clock time, with a site on each worker. It goes on while any of them is left. */
final class WallJob extends Job implements WallRun.Sites {
  private final long limit;
  private final Lateness lateness;
  private volatile @Nullable WallRun run;

  WallJob(
      Means means, int number, Plan plan, List<Crew.Hand> hands, long limit, Lateness lateness) {
    super(means, number, plan, hands, 1);
    this.limit = limit;
    this.lateness = lateness;
  }

  @Override
  void run(Observer observer) {
    assign(Time.WALL);
    try (var started =
        new WallRun(means.member().actors(), plan, limit, placement, this, observer, lateness)) {
      synchronized (means.crew()) {
        run = started;
        passFailureTo(started::fail);
      }
      started.run(means.timeout());
    }
  }

  @Override
  public void start(long zero) {
    tellAll(new Message.Start(zero));
  }

  @Override
  public String name(int site) {
    return handOf(site).toString();
  }

  @Override
  void onResult(Message message) {
    if (message instanceof Message.Reported reported) {
      count(reported.traffic());
      requireNonNull(run).report(reported.report());
    }
  }

  @Override
  public void onLoss(Crew.Hand lost) {
    WallRun running = run;
    if (running == null || means.crew().working().isEmpty()) {
      super.onLoss(lost);
    } else {
      running.lose(hands.indexOf(lost));
    }
  }
}
