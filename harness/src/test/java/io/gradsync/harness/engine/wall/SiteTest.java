package io.gradsync.harness.engine.wall;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.harness.engine.Actors;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.observation.Epoch;
import io.gradsync.harness.engine.observation.Observations;
import io.gradsync.harness.monitor.Findings;
import io.gradsync.harness.monitor.Monitor;
import io.gradsync.harness.monitor.Verdict;
import io.gradsync.harness.monitor.checks.Breach;
import io.gradsync.harness.plan.Horizons;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.testing.Emulations;
import io.gradsync.nodes.gradient.Mutant;
import io.gradsync.topology.script.Timeline;
import io.gradsync.topology.transport.Happenings;
import io.gradsync.topology.world.WorldEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real actors and timers under a clock that the test moves, so that no load can matter. */
@Timeout(120)
class SiteTest {
  private static final long MS = 1_000_000;

  /** Every verb that reaches a node, and new links, within a few hundred short epochs. */
  private static final String SCENARIO =
      """
      duration = 400ms
      topology.torus = 4x4
      clocks.drift = random
      links { delay { min = 3ms, max = 3.05ms }, detection = 1ms }
      algorithm { mu = 0.1, beacon-period = 1ms, tolerated-losses = 2 }
      monitor.sample-period = 2ms
      script = [
        { at = 0s, loss = 2%, max-in-a-row = 2 }
        { at = 5ms, churn = 100/s, downtime = 4ms, until = 200ms, keep-connected = true }
        { at = 50ms, nodes = "0..7", drift = max }
        { at = 80ms, crash = 5 }
        { at = 100ms, restart = 5 }
        { at = 300ms, nodes = 3, shift = 20ms }
      ]
      """;

  @AutoClose
  private static final Actors ACTORS =
      new Actors(ActorSystem.create(Behaviors.empty(), "gradsync", WallEngine.config(2)));

  @Test
  void whileNoMessageIsLaterThanItsDrawnDelayTheRunIsThatOfVirtualTime() throws Exception {
    Plan plan = Emulations.plan(SCENARIO);
    Findings virtual = Emulations.run(plan);
    Findings wall = new Stage(plan, 3, 0).play(horizon -> horizon + 1);

    assertThat(virtual.handshakesCompleted()).isPositive();
    assertThat(wall.verdict()).isEqualTo(Verdict.PASS);
    assertThat(wall.digest()).isEqualTo(virtual.digest());
    assertThat(wall.messages()).isEqualTo(virtual.messages());
    assertThat(wall.checks()).isEqualTo(virtual.checks());
  }

  @Test
  void aStallIsABrokenAssumptionFromTheFirstBeaconThatItHeldUp() throws Exception {
    var stage = new Stage(Emulations.plan(SCENARIO, "duration=100ms"), 1, 0);
    Findings findings = stage.play(horizon -> horizon > 20 * MS ? 60 * MS + horizon : horizon + 1);

    assertThat(findings.verdict()).isEqualTo(Verdict.OUTSIDE_MODEL);
    assertThat(findings.culprit().orElseThrow().name()).isEqualTo("delay");
    Breach breach = findings.check("delay").breach().orElseThrow();
    assertThat(breach.time()).isBetween(20 * MS, 21 * MS);
    assertThat(breach.reading().measured())
        .isGreaterThanOrEqualTo(82.0 * MS - (double) breach.time());
    assertThat(String.join("\n", stage.lateness.remarks()))
        .contains("ms on every link would have held");
  }

  @Test
  void theBoundThatWouldHaveHeldIsTheLongestTransit() throws Exception {
    String late = "links.delay { min = 0ms, max = 1ms }";
    var tight = new Stage(Emulations.plan(SCENARIO + late, "duration=20ms"), 1, 0);
    assertThat(tight.play(horizon -> horizon + 1).verdict()).isEqualTo(Verdict.OUTSIDE_MODEL);
    assertThat(tight.lateness.remarks())
        .anyMatch(line -> line.endsWith("a delay.max of 2ms on every link would have held."));

    Plan eased = Emulations.plan(SCENARIO + late, "duration=20ms", "links.delay.max=2ms");
    assertThat(new Stage(eased, 1, 0).play(horizon -> horizon + 1).verdict())
        .isEqualTo(Verdict.PASS);
  }

  @Test
  void theErrorOfTrueTimeCountsAsDelayBetweenSitesOnly() throws Exception {
    Plan plan = Emulations.plan(SCENARIO, "duration=20ms");

    assertThat(new Stage(plan, 1, MS).play(horizon -> horizon + 1).verdict())
        .isEqualTo(Verdict.PASS);
    assertThat(new Stage(plan, 2, MS).play(horizon -> horizon + 1).verdict())
        .isEqualTo(Verdict.OUTSIDE_MODEL);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void latenessIsNeverBlamedOnTheAlgorithm(int seed) throws Exception {
    var random = new SplittableRandom(seed);
    Plan plan = Emulations.plan(SCENARIO, "seed=" + seed, "duration=200ms");
    Findings findings =
        new Stage(plan, 2, 0)
            .play(
                horizon -> horizon + 1 + (random.nextInt(12) == 0 ? random.nextLong(20 * MS) : 0));

    assertThat(findings.verdict())
        .as(Emulations.complaint(plan, findings))
        .isEqualTo(Verdict.OUTSIDE_MODEL);
  }

  @Test
  void aBrokenAlgorithmStillFails() throws Exception {
    Plan plan = Mutant.OVERSTATED_MAX_ESTIMATE.in(Emulations.plan(SCENARIO, "duration=60ms"));

    assertThat(new Stage(plan, 1, 0).play(horizon -> horizon + 1).verdict())
        .isEqualTo(Verdict.FAIL);
  }

  /** Sites that are joined to each other and to a monitor. */
  private static final class Stage {
    final Lateness lateness = new Lateness();

    private final Plan plan;
    private final List<Site> sites = new ArrayList<>();
    private final List<BlockingQueue<Site.Report>> reports = new ArrayList<>();
    private final CountDownLatch ready;
    private final AtomicLong clock = new AtomicLong(-1);

    Stage(Plan plan, int count, long error) {
      this.plan = plan;
      ready = new CountDownLatch(count);
      Placement placement = Placement.cut(plan.graph(), count);
      Timebase timebase = () -> new Timebase.Moment(clock.get(), error);
      for (int site = 0; site < count; site++) {
        reports.add(new LinkedBlockingQueue<>());
        sites.add(
            new Site(plan.deployment(), plan.duration(), placement, site, timebase, outlets(site)));
      }
    }

    /** For each horizon in turn, moves the clock to where {@code readings} says. */
    Findings play(LongUnaryOperator readings) throws InterruptedException {
      var monitor = new Monitor(plan);
      try (Actors.Group group = ACTORS.group()) {
        sites.forEach(site -> site.spawnIn(group));
        ready.await();
        List<Happenings> script = script();
        script.forEach(happenings -> sites.forEach(site -> site.begin(happenings)));
        sites.forEach(site -> site.start(0));
        long from = 0;
        for (Happenings happenings : script) {
          clock.accumulateAndGet(readings.applyAsLong(happenings.horizon()), Math::max);
          List<Observations> groups = new ArrayList<>();
          for (BlockingQueue<Site.Report> queue : reports) {
            Site.Report report = queue.take();
            groups.add(report.observations());
            lateness.add(report.lateness());
          }
          monitor.observe(new Epoch(from, happenings.horizon(), happenings.events(), groups));
          from = happenings.horizon();
        }
      } finally {
        sites.forEach(Site::close);
      }
      return monitor.findings();
    }

    private List<Happenings> script() {
      List<Happenings> script = new ArrayList<>();
      Timeline timeline = plan.world().timeline();
      var horizons = new Horizons(plan);
      for (long time = 0; time < plan.duration(); ) {
        time = Math.min(plan.duration(), horizons.after(time));
        List<WorldEvent> events = new ArrayList<>();
        timeline.advanceTo(time, events::add);
        script.add(new Happenings(time, events));
      }
      return script;
    }

    private Site.Outlets outlets(int own) {
      return new Site.Outlets() {
        @Override
        public void ready() {
          ready.countDown();
        }

        @Override
        public void report(Site.Report report) {
          reports.get(own).add(report);
        }

        @Override
        public void failed(Throwable cause) {
          throw new AssertionError(cause);
        }

        @Override
        public void forward(int site, Letter letter) {
          sites.get(site).post(letter);
        }

        @Override
        public void seal(long horizon) {
          IntStream.range(0, sites.size())
              .filter(other -> other != own)
              .forEach(other -> sites.get(other).sealed(own, horizon));
        }
      };
    }
  }
}
