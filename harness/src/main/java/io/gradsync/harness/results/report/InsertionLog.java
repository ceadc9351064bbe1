package io.gradsync.harness.results.report;

import io.gradsync.harness.engine.observation.EdgeEvent;
import io.gradsync.harness.monitor.scene.SceneListener;
import io.gradsync.harness.plan.Plan;
import io.gradsync.nodes.api.EdgeChange;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.world.WorldEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What both ends made of each link that appeared during the run, for the first so many. */
final class InsertionLog implements SceneListener {
  static final int MOST = 1000;

  /** Each level takes half as long as the last, so higher ones could not be told apart. */
  private static final int HIGHEST_LEVEL = 8;

  private static final int MOST_STEPS = 14;

  // The states of an end. Those from 1 to HIGHEST_LEVEL are its level.
  static final int DROPPED = -3;
  static final int NOTICED = -2;
  static final int ADMITTED = -1;
  static final int SCHEDULED = 0;
  static final int DECAYING = 100;
  static final int INSERTED = 101;

  /** From {@code ages[i]} after the link's appearance, the node was in {@code states[i]}. */
  record End(String node, List<Long> ages, List<Integer> states) {}

  /** {@code down} is NaN for a link that stayed up. */
  record Story(long up, double down, List<End> ends) {}

  /** {@code appearances} counts those without a story too. */
  record Stories(List<Story> stories, long appearances) {}

  private record Appearance(int link, long time) {}

  private record Follower(long up, End end) {
    void note(long time, int state) {
      int steps = end.states().size();
      if (steps == MOST_STEPS) {
        // An end that keeps losing its peer gives up the step before, so its last state is right.
        end.ages().set(steps - 1, time - up);
        end.states().set(steps - 1, state);
      } else if (steps == 0 || end.states().get(steps - 1) != state) {
        end.ages().add(time - up);
        end.states().add(state);
      }
    }
  }

  private final Plan plan;
  private final Graph graph;
  private final Map<Appearance, Story> stories = new LinkedHashMap<>();
  private final Map<Integer, Appearance> upLinks = new HashMap<>();

  /** By port. An end may still be in one story when its link has begun the next. */
  private final Map<Integer, Follower> followers = new HashMap<>();

  private long appearances;

  InsertionLog(Plan plan) {
    this.plan = plan;
    graph = plan.graph();
  }

  @Override
  public void onWorldEvent(WorldEvent event) {
    if (event instanceof WorldEvent.LinkChanged change) {
      onChange(change);
    } else if (event instanceof WorldEvent.LinkNoticed notice) {
      onNotice(notice);
    }
  }

  @Override
  public void onEdgeEvent(EdgeEvent event) {
    Follower follower = followers.get(event.port());
    // Before an end has admitted its peer, what it drops is the edge of an earlier story.
    if (follower != null
        && (follower.end().states().size() > 1 || event.change() instanceof EdgeChange.Admitted)) {
      follower.note(event.time(), state(event.change()));
    }
  }

  @Override
  public void onHorizon() {}

  Stories stories() {
    return new Stories(List.copyOf(stories.values()), appearances);
  }

  private void onChange(WorldEvent.LinkChanged change) {
    int link = change.link();
    if (!change.up()) {
      Appearance ended = upLinks.remove(link);
      if (ended != null) {
        stories.computeIfPresent(
            ended, (key, story) -> new Story(story.up(), (double) change.time(), story.ends()));
      }
    } else if (appearances++ < MOST) {
      var appearance = new Appearance(link, change.time());
      List<End> ends = List.of(end(graph.source(link)), end(graph.target(link)));
      stories.put(appearance, new Story(change.time(), Double.NaN, ends));
      upLinks.put(link, appearance);
    }
  }

  private void onNotice(WorldEvent.LinkNoticed notice) {
    Follower earlier = followers.remove(notice.port());
    if (earlier != null) {
      earlier.note(notice.time(), DROPPED);
    }
    int link = graph.linkAt(notice.port());
    Story story = notice.up() ? stories.get(new Appearance(link, notice.changedAt())) : null;
    if (story != null) {
      End end = story.ends().get(notice.port() == graph.sourcePort(link) ? 0 : 1);
      var follower = new Follower(story.up(), end);
      follower.note(notice.time(), NOTICED);
      followers.put(notice.port(), follower);
    }
  }

  private End end(int node) {
    return new End(
        Phrases.name(plan.world().network(), node), new ArrayList<>(), new ArrayList<>());
  }

  private static int state(EdgeChange change) {
    if (change instanceof EdgeChange.Raised raised) {
      if (raised.level() == EdgeChange.ALL_LEVELS) {
        return raised.stretch() > 1 ? DECAYING : INSERTED;
      }
      return Math.min(HIGHEST_LEVEL, raised.level());
    } else if (change instanceof EdgeChange.Scheduled) {
      return SCHEDULED;
    }
    return change instanceof EdgeChange.Admitted ? ADMITTED : DROPPED;
  }
}
