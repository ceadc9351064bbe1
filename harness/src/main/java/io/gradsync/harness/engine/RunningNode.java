package io.gradsync.harness.engine;

import io.gradsync.harness.plan.Deployment;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Which node a thread is running, so that one that never returns can be named. */
public final class RunningNode {
  private static final Set<RunningNode> ALL =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
  private static final ThreadLocal<RunningNode> OWN =
      ThreadLocal.withInitial(RunningNode::register);

  /** One stretch of work at one node. */
  record Visit(Thread thread, int node, long number) {}

  private final Thread thread = Thread.currentThread();

  // Plain fields cost the hot path nothing. They are of interest only once they stay as they are.
  private @Nullable Deployment run;
  private int node;
  private long visits;

  private RunningNode() {}

  public static RunningNode ofThisThread() {
    return OWN.get();
  }

  /** Until {@link #leave}, this thread works for a run. */
  public void join(Deployment deployment) {
    run = deployment;
  }

  public void visit(int next) {
    node = next;
    visits++;
  }

  public void leave() {
    run = null;
  }

  @SuppressWarnings("ReferenceEquality") // Two runs of one scenario have equal deployments.
  static List<Visit> of(Deployment deployment) {
    return List.copyOf(ALL).stream()
        .filter(running -> running.run == deployment)
        .map(running -> new Visit(running.thread, running.node, running.visits))
        .toList();
  }

  private static RunningNode register() {
    var running = new RunningNode();
    ALL.add(running);
    return running;
  }
}
