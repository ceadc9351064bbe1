package io.gradsync.harness.monitor.scene;

import io.gradsync.harness.engine.observation.EdgeEvent;
import io.gradsync.harness.engine.observation.Epoch;
import io.gradsync.harness.plan.DiameterBound;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.plan.Planner;
import io.gradsync.topology.script.World;
import io.gradsync.topology.world.WorldEvent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;

/** The whole network in true time, one epoch at a time. Its size does not grow with the run. */
public final class Scene {
  /** The one tolerance of all checks, in nanoseconds: clocks count in whole nanoseconds. */
  public static final double ROUNDING = 5;

  private static final Comparator<EdgeEvent> EDGE_ORDER =
      Comparator.comparingLong(EdgeEvent::time).thenComparingInt(EdgeEvent::port);

  private final Plan plan;
  private final Clocks clocks;
  private final NodeEstimates estimates;
  private final Links links;
  private final LinkSkews linkSkews;
  private final ClockExtremes extremes;
  private final Disturbances disturbances;
  private DiameterBound diameter;
  private Epoch epoch = new Epoch(0, 0, List.of(), List.of());

  public Scene(Plan plan) {
    this.plan = plan;
    clocks = new Clocks(plan.deployment());
    estimates = new NodeEstimates(plan.graph());
    links = new Links(plan.initial());
    linkSkews = new LinkSkews(plan, clocks, links);
    extremes = new ClockExtremes(plan, clocks);
    disturbances = new Disturbances(plan, clocks);
    diameter = plan.diameter();
  }

  /** Plays an epoch to the watchers. */
  public void play(Epoch next, List<? extends SceneListener> watchers) {
    epoch = next;
    clocks.load(next);
    estimates.load(next);
    disturbances.load(next, estimates);
    extremes.load(next.from(), next.horizon());
    linkSkews.beginEpoch(next.from());
    Queue<WorldEvent> world = new ArrayDeque<>(next.events());
    for (EdgeEvent edge : edgeEvents(next)) {
      while (!world.isEmpty() && world.element().time() <= edge.time()) {
        play(world.remove(), watchers);
      }
      play(edge, watchers);
    }
    world.forEach(event -> play(event, watchers));
    linkSkews.endEpoch(next.horizon());
    watchers.forEach(SceneListener::onHorizon);
  }

  /** Bounds D(t) anew for a script that has grown. */
  public void rescript(World grown) {
    diameter = Planner.diameterBound(plan, grown);
  }

  public Plan plan() {
    return plan;
  }

  public Epoch epoch() {
    return epoch;
  }

  public long horizon() {
    return epoch.horizon();
  }

  public Clocks clocks() {
    return clocks;
  }

  public NodeEstimates estimates() {
    return estimates;
  }

  public Links links() {
    return links;
  }

  public LinkSkews linkSkews() {
    return linkSkews;
  }

  public ClockExtremes extremes() {
    return extremes;
  }

  public Disturbances disturbances() {
    return disturbances;
  }

  public DiameterBound diameter() {
    return diameter;
  }

  private static List<EdgeEvent> edgeEvents(Epoch epoch) {
    List<EdgeEvent> events = new ArrayList<>();
    epoch.groups().forEach(group -> events.addAll(group.edges()));
    events.sort(EDGE_ORDER);
    return events;
  }

  private void play(WorldEvent event, List<? extends SceneListener> watchers) {
    if (event instanceof WorldEvent.LinkChanged change) {
      linkSkews.catchUp(change.link(), change.time());
      links.apply(change);
      linkSkews.update(change.link(), change.time());
    }
    for (SceneListener watcher : watchers) {
      watcher.onWorldEvent(event);
    }
  }

  private void play(EdgeEvent event, List<? extends SceneListener> watchers) {
    int link = plan.graph().linkAt(event.port());
    linkSkews.catchUp(link, event.time());
    links.apply(event);
    linkSkews.update(link, event.time());
    for (SceneListener watcher : watchers) {
      watcher.onEdgeEvent(event);
    }
  }
}
