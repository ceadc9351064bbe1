package io.gradsync.harness.engine.cluster.starter;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.cluster.transport.BoundedWait;
import io.gradsync.harness.engine.cluster.transport.ClusterMember;
import io.gradsync.harness.engine.cluster.transport.ClusterMessage;
import io.gradsync.harness.engine.cluster.transport.Frame;
import io.gradsync.harness.plan.Version;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The starter's workers: it lets them in, notices their loss, and sends them home. */
final class WorkerPool implements ClusterMember.Listener, AutoCloseable {
  /** One worker, from its knock on. */
  static final class Worker {
    final ClusterMessage.Peer peer;
    private ClusterMessage.@Nullable Hello hello;
    private boolean up;
    private boolean gone;

    private Worker(ClusterMessage.Peer peer) {
      this.peer = peer;
    }

    int number() {
      return peer.number();
    }

    long heap() {
      return requireNonNull(hello).heap();
    }

    int threads() {
      return requireNonNull(hello).threads();
    }

    @Override
    public String toString() {
      return "worker " + number() + " (" + ClusterMember.endpointOf(peer.address()) + ")";
    }
  }

  /** What the pool is working on. Is called by one thread at a time. */
  interface Task {
    void onMessage(Worker from, int attempt, ClusterMessage message);

    void onLoss(Worker lost);

    void onTick();

    void onFailure(Throwable cause);
  }

  private static final Duration FAREWELL = Duration.ofSeconds(3);

  private final ClusterMember member;
  private final int size;
  private final Consumer<String> notices;
  private final LongConsumer killer;
  private final Map<Long, Worker> byUid = new LinkedHashMap<>();
  private final Map<Integer, Worker> byNumber = new HashMap<>();
  private final Set<Long> refused = new HashSet<>();

  /** Those that have a place, and are not lost. */
  private final List<Worker> working = new ArrayList<>();

  private boolean complete;
  private boolean closing;
  private String lastLoss = "";
  private @Nullable Task task;

  /**
   * @param notices takes what a user should hear of at once
   * @param killer takes the process id of each worker that is given up on
   */
  WorkerPool(ClusterMember member, int size, Consumer<String> notices, LongConsumer killer) {
    this.member = member;
    this.size = size;
    this.notices = notices;
    this.killer = killer;
  }

  /** Whether all places have been taken. From then on nobody is let in. */
  synchronized boolean isComplete() {
    return complete;
  }

  synchronized List<Worker> working() {
    return List.copyOf(working);
  }

  /** Which worker was lost last, and how. */
  synchronized String lastLoss() {
    return lastLoss;
  }

  /** Sets the task, and tells it of those of its workers that are lost already. */
  synchronized void take(Task next, List<Worker> workers) {
    task = next;
    workers.stream().filter(worker -> worker.gone).forEach(next::onLoss);
  }

  synchronized void rest() {
    task = null;
  }

  /** A process that this JVM started has ended. */
  synchronized void onExit(long pid, String how) {
    for (Worker worker : byUid.values()) {
      if (worker.hello != null && worker.hello.pid() == pid) {
        lose(worker, how);
      }
    }
  }

  @Override
  public synchronized void onFrame(Frame frame) {
    if (frame instanceof Frame.Knock knock) {
      member.exchangeAt(knock.address()).tell(answer(knock));
    }
  }

  @Override
  public synchronized void onMessage(int from, int attempt, ClusterMessage message) {
    Worker worker = requireNonNull(byNumber.get(from));
    if (message instanceof ClusterMessage.Ping ping) {
      member.send(from, attempt, new ClusterMessage.Pong(ping.asked(), System.nanoTime()));
    } else if (message instanceof ClusterMessage.Hello hello) {
      worker.hello = hello;
      place(worker);
    } else if (message instanceof ClusterMessage.Goodbye) {
      lose(worker, "it was stopped");
    } else if (task != null && !worker.gone) {
      task.onMessage(worker, attempt, message);
    }
  }

  @Override
  public synchronized void onUp(long uid) {
    Worker worker = byUid.get(uid);
    if (worker != null && !worker.up) {
      worker.up = true;
      place(worker);
    }
  }

  @Override
  public synchronized void onDown(long uid) {
    Worker worker = byUid.get(uid);
    if (worker != null) {
      lose(worker, "it could not be reached");
    } else if (uid == member.uid()) {
      working().forEach(cutOff -> lose(cutOff, "the cluster fell apart"));
    }
  }

  @Override
  public synchronized void onTick() {
    if (task != null) {
      task.onTick();
    }
  }

  @Override
  public synchronized void onFailure(Throwable cause) {
    if (task != null) {
      task.onFailure(cause);
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closing = true;
      byNumber.keySet().forEach(this::dismiss);
    }
    BoundedWait.briefly(() -> working().isEmpty(), FAREWELL);
  }

  private Frame answer(Frame.Knock knock) {
    Worker worker = byUid.get(knock.uid());
    if (worker != null) {
      return new Frame.Welcome(worker.number());
    } else if (!knock.version().equals(Version.current())) {
      return refuse(
          knock,
          ("the worker is gradsync " + knock.version() + " and the starter is " + Version.current())
              + "; use the same jar for both");
    } else if (complete || closing) {
      return refuse(knock, "the run has all the workers that it expects");
    }
    worker = new Worker(new ClusterMessage.Peer(byUid.size() + 1, knock.address()));
    byUid.put(knock.uid(), worker);
    byNumber.put(worker.number(), worker);
    member.connect(ClusterMember.STARTER, worker.peer);
    return new Frame.Welcome(worker.number());
  }

  private Frame refuse(Frame.Knock knock, String reason) {
    if (refused.add(knock.uid())) {
      notices.accept("turned away " + ClusterMember.endpointOf(knock.address()) + ": " + reason);
    }
    return new Frame.Refusal(reason);
  }

  private void place(Worker worker) {
    if (!worker.up || worker.hello == null || worker.gone) {
      return;
    } else if (complete) {
      dismiss(worker.number());
    } else {
      working.add(worker);
      complete = working.size() == size;
    }
  }

  private void dismiss(int number) {
    member.send(number, ClusterMessage.Envelope.NO_ATTEMPT, new ClusterMessage.Dismiss());
  }

  private void lose(Worker worker, String how) {
    if (worker.gone) {
      return;
    }
    worker.gone = true;
    member.disconnect(worker.number());
    member.down(worker.peer.address());
    if (working.remove(worker) && !closing) {
      lastLoss = "lost " + worker + ": " + how;
      notices.accept(lastLoss);
      killer.accept(requireNonNull(worker.hello).pid());
      for (Worker other : working) {
        member.send(
            other.number(),
            ClusterMessage.Envelope.NO_ATTEMPT,
            new ClusterMessage.Gone(worker.number()));
      }
      if (task != null) {
        task.onLoss(worker);
      }
    }
  }
}
