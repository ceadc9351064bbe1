package io.gradsync.harness.engine.wall;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.gradsync.harness.engine.Actors;
import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.plan.Plan;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.transport.Happenings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** Wall-clock time on this JVM, for one run at a time. */
public final class WallEngine implements Engine {
  private final Actors actors;
  private final Duration timeout;
  private Lateness lateness = new Lateness();
  private boolean rehearsed;

  /** {@code timeout} limits each wait. */
  public WallEngine(int threads, Duration timeout) {
    this.timeout = timeout;
    actors = new Actors(ActorSystem.create(Behaviors.empty(), "gradsync", config(threads)));
  }

  /** {@link Actors#config}, with the finest timers that Pekko allows on this system. */
  public static Config config(int threads) {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    return ConfigFactory.parseMap(Map.of("pekko.scheduler.tick-duration", windows ? "10ms" : "1ms"))
        .withFallback(Actors.config(threads));
  }

  @Override
  public void run(Plan plan, Observer observer) {
    lateness = new Lateness();
    if (!rehearsed) {
      rehearsed = true;
      new OnlySite(plan, WallRun.REHEARSAL, epoch -> {}, new Lateness()).run();
    }
    new OnlySite(plan, plan.duration(), observer, lateness).run();
  }

  @Override
  public Map<String, Object> summaryFields() {
    return lateness.summaryFields();
  }

  @Override
  public List<String> remarks() {
    return lateness.remarks();
  }

  @Override
  public void close() {
    actors.close();
  }

  /** Joins a run to the site that holds all its nodes. */
  private final class OnlySite implements WallRun.Sites, Site.Outlets {
    private final CountDownLatch settled = new CountDownLatch(1);
    private final Site site;
    private final WallRun run;

    OnlySite(Plan plan, long limit, Observer observer, Lateness measured) {
      Placement placement = Placement.cut(plan.graph(), 1);
      site = new Site(plan.deployment(), plan.duration(), placement, 0, Timebase.OWN, this);
      run = new WallRun(actors, plan, limit, placement, this, observer, measured);
    }

    void run() {
      try (run;
          Actors.Group group = actors.group();
          site) {
        site.spawnIn(group);
        if (!settled.await(timeout.toNanos(), TimeUnit.NANOSECONDS)) {
          throw new RunAbortedException(
              "the nodes had not started after " + Pretty.duration((double) timeout.toNanos()));
        }
        run.run(timeout);
      } catch (InterruptedException e) {
        throw new RunAbortedException("it was interrupted", e);
      }
    }

    @Override
    public void start(long zero) {
      if (!site.isOver()) {
        site.start(zero);
      }
    }

    @Override
    public void begin(int index, Happenings happenings) {
      site.begin(happenings);
    }

    @Override
    public String name(int index) {
      return "the nodes";
    }

    @Override
    public void ready() {
      settled.countDown();
    }

    @Override
    public void report(Site.Report report) {
      run.report(report);
    }

    @Override
    public void failed(Throwable cause) {
      run.fail(cause);
      settled.countDown();
    }
  }
}
