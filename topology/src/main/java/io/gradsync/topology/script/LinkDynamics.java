package io.gradsync.topology.script;

import io.gradsync.nodes.random.Seeds;
import io.gradsync.topology.mobility.Motion;
import io.gradsync.topology.network.Graph;
import org.jspecify.annotations.Nullable;

/** Actions that go on changing links. Each has only its next step on the agenda. */
final class LinkDynamics {
  /** How many links a churn failure tries before it is left out. */
  private static final int CANDIDATES = 32;

  private final World world;
  private final Graph graph;
  private final EventQueue agenda;
  private final LinkStates links;
  private @Nullable DetourSearch detours;

  LinkDynamics(World world, EventQueue agenda, LinkStates links) {
    this.world = world;
    this.agenda = agenda;
    this.links = links;
    graph = world.graph();
  }

  void flap(Action.Flap flap, int rank, int done) {
    flap.links().forEach(links::beginOutage);
    agenda.add(
        agenda.after(flap.downtime()),
        rank,
        () -> {
          flap.links().forEach(links::endOutage);
          if (done + 1 < flap.times()) {
            agenda.add(agenda.after(flap.uptime()), rank, () -> flap(flap, rank, done + 1));
          }
        });
  }

  void replay(Action.Replay replay, int rank, int first) {
    LinkTrace trace = replay.trace();
    long elapsed = agenda.now() - replay.at();
    int change = first;
    for (; change < trace.size() && trace.time(change) == elapsed; change++) {
      links.want(trace.link(change), trace.up(change));
    }
    int next = change;
    if (next < trace.size()) {
      agenda.add(agenda.after(trace.time(next) - elapsed), rank, () -> replay(replay, rank, next));
    }
  }

  void move(Motion motion, long step, int rank) {
    motion.step(
        (lower, higher, inRange) -> {
          int port = graph.portTowards(lower, higher);
          if (port >= 0) {
            links.want(graph.linkAt(port), inRange);
          }
        });
    agenda.add(agenda.after(step), rank, () -> move(motion, step, rank));
  }

  void churn(Action.Churn churn, int rank) {
    if (churn.links().size() > 0) {
      new Churning(churn, rank).awaitFailure();
    }
  }

  private DetourSearch detours() {
    if (detours == null) {
      detours = new DetourSearch(graph, links);
    }
    return detours;
  }

  /** Failures as a Poisson process. */
  private final class Churning {
    private final Action.Churn churn;
    private final int rank;
    private long random;

    Churning(Action.Churn churn, int rank) {
      this.churn = churn;
      this.rank = rank;
      random = Seeds.derive(world.seed(), "churn", rank);
    }

    void awaitFailure() {
      long wait = Math.round(-StrictMath.log1p(-draw()) / churn.rate() * 1e9);
      long time = agenda.after(Math.max(1, wait));
      if (time < churn.until()) {
        agenda.add(time, rank, this::fail);
      }
    }

    private void fail() {
      if (churn.keepConnected()) {
        detours().topUp();
      }
      for (int tried = 0; tried < CANDIDATES; tried++) {
        int link = churn.links().get((int) (draw() * churn.links().size()));
        if (links.isUp(link) && (!churn.keepConnected() || detours().existFor(link))) {
          long extra = Math.round(draw() * (double) (churn.maxDowntime() - churn.minDowntime()));
          links.beginOutage(link);
          agenda.add(agenda.after(churn.minDowntime() + extra), rank, () -> links.endOutage(link));
          break;
        }
      }
      awaitFailure();
    }

    private double draw() {
      random += Seeds.STEP;
      return Seeds.uniform(random);
    }
  }
}
