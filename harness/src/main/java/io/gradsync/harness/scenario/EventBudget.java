package io.gradsync.harness.scenario;

import io.gradsync.harness.scenario.hocon.Setting;
import io.gradsync.topology.script.Action;
import io.gradsync.topology.script.Selection;
import java.util.Locale;

/** Refuses a scenario whose few lines would make more events than a run can work through. */
final class EventBudget {
  private static final double MOST_EVENTS = 1e10;

  private final long duration;
  private double events;

  EventBudget(long duration) {
    this.duration = duration;
  }

  void charge(Setting setting, Action action) {
    events += action.at() < duration ? eventsOf(action, (double) (duration - action.at())) : 0;
    if (events > MOST_EVENTS) {
      throw setting.refuse(
          String.format(
              Locale.ROOT,
              "this makes about %.0e events, more than the limit of %.0e; make them rarer or the run shorter",
              events,
              MOST_EVENTS));
    }
  }

  private static double eventsOf(Action action, double timeLeft) {
    if (action instanceof Action.Flap flap) {
      double fitting = Math.ceil(timeLeft / (double) (flap.downtime() + flap.uptime()));
      return 2.0 * Math.max(1, flap.links().size()) * Math.min(flap.times(), fitting);
    } else if (action instanceof Action.Churn churn) {
      return 2 * churn.rate() * Math.min(timeLeft, (double) (churn.until() - churn.at())) / 1e9;
    } else if (action instanceof Action.Drift drift && drift.model().step() > 0) {
      return drift.nodes().size() * Math.ceil(timeLeft / (double) drift.model().step());
    } else if (action instanceof Action.OnNodes onNodes) {
      return onNodes.nodes().size();
    } else if (action instanceof Action.OnLinks onLinks) {
      return onLinks.links().size();
    } else if (action instanceof Action.Replay replay) {
      return replay.trace().size();
    } else if (action instanceof Action.Partition partition) {
      return partition.groups().stream().mapToDouble(Selection::size).sum();
    }
    return action instanceof Action.OnPorts onPorts ? onPorts.ports().size() : 1;
  }
}
