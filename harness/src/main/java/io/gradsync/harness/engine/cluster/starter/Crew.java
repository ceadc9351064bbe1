package io.gradsync.harness.engine.cluster.starter;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.cluster.transport.Frame;
import io.gradsync.harness.engine.cluster.transport.Member;
import io.gradsync.harness.engine.cluster.transport.Message;
import io.gradsync.harness.engine.cluster.transport.Waits;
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
final class Crew implements Member.Listener, AutoCloseable {
  /** One worker, from its knock on. */
  static final class Hand {
    final Message.Peer peer;
    private Message.@Nullable Hello hello;
    private boolean up;
    private boolean gone;

    private Hand(Message.Peer peer) {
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
      return "worker " + number() + " (" + Member.endpointOf(peer.address()) + ")";
    }
  }

  /** What the crew is working on. Is called by one thread at a time. */
  interface Task {
    void onMessage(Hand from, int job, Message message);

    void onLoss(Hand lost);

    void onTick();

    void onFailure(Throwable cause);
  }

  private static final Duration FAREWELL = Duration.ofSeconds(3);

  private final Member member;
  private final int size;
  private final Consumer<String> notices;
  private final LongConsumer killer;
  private final Map<Long, Hand> byUid = new LinkedHashMap<>();
  private final Map<Integer, Hand> byNumber = new HashMap<>();
  private final Set<Long> refused = new HashSet<>();

  /** Those that have a place, and are not lost. */
  private final List<Hand> working = new ArrayList<>();

  private boolean complete;
  private boolean closing;
  private String lastLoss = "";
  private @Nullable Task task;

  /**
   * @param notices takes what a user should hear of at once
   * @param killer takes the process id of each worker that is given up on
   */
  Crew(Member member, int size, Consumer<String> notices, LongConsumer killer) {
    this.member = member;
    this.size = size;
    this.notices = notices;
    this.killer = killer;
  }

  /** Whether all places have been taken. From then on nobody is let in. */
  synchronized boolean isComplete() {
    return complete;
  }

  synchronized List<Hand> working() {
    return List.copyOf(working);
  }

  /** Which worker was lost last, and how. */
  synchronized String lastLoss() {
    return lastLoss;
  }

  /** Sets the task, and tells it of those of its workers that are lost already. */
  synchronized void take(Task next, List<Hand> hands) {
    task = next;
    hands.stream().filter(hand -> hand.gone).forEach(next::onLoss);
  }

  synchronized void rest() {
    task = null;
  }

  /** A process that this JVM started has ended. */
  synchronized void onExit(long pid, String how) {
    for (Hand hand : byUid.values()) {
      if (hand.hello != null && hand.hello.pid() == pid) {
        lose(hand, how);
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
  public synchronized void onMessage(int from, int job, Message message) {
    Hand hand = requireNonNull(byNumber.get(from));
    if (message instanceof Message.Ping ping) {
      member.send(from, job, new Message.Pong(ping.asked(), System.nanoTime()));
    } else if (message instanceof Message.Hello hello) {
      hand.hello = hello;
      place(hand);
    } else if (message instanceof Message.Goodbye) {
      lose(hand, "it was stopped");
    } else if (task != null && !hand.gone) {
      task.onMessage(hand, job, message);
    }
  }

  @Override
  public synchronized void onUp(long uid) {
    Hand hand = byUid.get(uid);
    if (hand != null && !hand.up) {
      hand.up = true;
      place(hand);
    }
  }

  @Override
  public synchronized void onDown(long uid) {
    Hand hand = byUid.get(uid);
    if (hand != null) {
      lose(hand, "it could not be reached");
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
    Waits.briefly(() -> working().isEmpty(), FAREWELL);
  }

  private Frame answer(Frame.Knock knock) {
    Hand hand = byUid.get(knock.uid());
    if (hand != null) {
      return new Frame.Welcome(hand.number());
    } else if (!knock.version().equals(Version.current())) {
      return refuse(
          knock,
          ("the worker is gradsync " + knock.version() + " and the starter is " + Version.current())
              + "; use the same jar for both");
    } else if (complete || closing) {
      return refuse(knock, "the run has all the workers that it expects");
    }
    hand = new Hand(new Message.Peer(byUid.size() + 1, knock.address()));
    byUid.put(knock.uid(), hand);
    byNumber.put(hand.number(), hand);
    member.connect(Member.STARTER, hand.peer);
    return new Frame.Welcome(hand.number());
  }

  private Frame refuse(Frame.Knock knock, String reason) {
    if (refused.add(knock.uid())) {
      notices.accept("turned away " + Member.endpointOf(knock.address()) + ": " + reason);
    }
    return new Frame.Refusal(reason);
  }

  private void place(Hand hand) {
    if (!hand.up || hand.hello == null || hand.gone) {
      return;
    } else if (complete) {
      dismiss(hand.number());
    } else {
      working.add(hand);
      complete = working.size() == size;
    }
  }

  private void dismiss(int number) {
    member.send(number, Message.Envelope.NO_JOB, new Message.Dismiss());
  }

  private void lose(Hand hand, String how) {
    if (hand.gone) {
      return;
    }
    hand.gone = true;
    member.disconnect(hand.number());
    member.down(hand.peer.address());
    if (working.remove(hand) && !closing) {
      lastLoss = "lost " + hand + ": " + how;
      notices.accept(lastLoss);
      killer.accept(requireNonNull(hand.hello).pid());
      for (Hand other : working) {
        member.send(other.number(), Message.Envelope.NO_JOB, new Message.Gone(hand.number()));
      }
      if (task != null) {
        task.onLoss(hand);
      }
    }
  }
}
