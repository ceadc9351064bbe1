package io.gradsync.harness.engine.cluster.worker;

import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.cluster.transport.BoundedWait;
import io.gradsync.harness.engine.cluster.transport.ClusterMember;
import io.gradsync.harness.engine.cluster.transport.ClusterMessage;
import io.gradsync.harness.engine.cluster.transport.Endpoint;
import io.gradsync.harness.engine.cluster.transport.Frame;
import io.gradsync.harness.engine.cluster.transport.Security;
import io.gradsync.harness.engine.cluster.transport.TimeMode;
import io.gradsync.harness.plan.Version;
import io.gradsync.topology.input.InputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A JVM that runs nodes for one starter, until that dismisses it. */
public final class Worker implements AutoCloseable {
  private static final int MOST_SILENT_SECONDS = 60;
  private static final Duration FAREWELL = Duration.ofMillis(300);
  private static final int CONNECT_MILLIS = 2000;
  private static final int TICKS_PER_KNOCK = 3;

  private final Endpoint starter;
  private final Security security;
  private final int threads;
  private final ClusterMember member;

  /** Empty after a dismissal, and otherwise what went wrong. */
  private final CompletableFuture<Optional<RuntimeException>> end = new CompletableFuture<>();

  private final AtomicBoolean ticked = new AtomicBoolean();
  private volatile int number;
  private volatile boolean up;

  public Worker(Endpoint starter, Endpoint own, Security security, int threads) {
    this.starter = starter;
    this.security = security;
    this.threads = threads;
    member = new ClusterMember(own, security, threads);
  }

  /** Waits for the starter to appear, and returns this worker's number once it is a member. */
  public int join(Duration timeout) {
    if (!BoundedWait.until(this::findsStarter, timeout)) {
      throw new RunAbortedException(
          ("nothing listened on " + starter + " " + BoundedWait.within(timeout))
              + "; start a run with --listen there");
    }
    member.listen(new Duties());
    if (!BoundedWait.until(() -> up || end.isDone(), timeout)) {
      throw new RunAbortedException(
          ("the starter at "
                  + starter
                  + " did not let this worker in "
                  + BoundedWait.within(timeout))
              + "; check that both or neither use --tls, that --join is the address of --listen, "
              + ("and that the starter can reach " + ClusterMember.endpointOf(member.address())));
    } else if (!up) {
      serve();
    }
    return number;
  }

  /** Returns on dismissal, and throws if the starter is lost. The failure detector limits this. */
  public void serve() {
    try {
      watchTicks();
      Optional<RuntimeException> problem = end.get();
      if (problem.isPresent()) {
        throw problem.get();
      }
    } catch (InterruptedException | ExecutionException e) {
      throw new RunAbortedException("it was interrupted", e);
    }
  }

  /** Tells the starter, which then need not wait for the failure detector. */
  @Override
  public void close() {
    member.send(
        ClusterMember.STARTER, ClusterMessage.Envelope.NO_ATTEMPT, new ClusterMessage.Goodbye());
    BoundedWait.briefly(member::isDrained, FAREWELL);
    member.close();
  }

  /** A full heap can kill Pekko's scheduler, and with it the failure detector. */
  private void watchTicks() throws InterruptedException, ExecutionException {
    for (int silent = 0;
        silent < MOST_SILENT_SECONDS;
        silent = ticked.getAndSet(false) ? 0 : silent + 1) {
      try {
        end.get(1, TimeUnit.SECONDS);
        return;
      } catch (TimeoutException stillServing) {
        // Counting waits, not time, makes a pause of the whole process harmless.
      }
    }
    throw new RunAbortedException(
        "this worker's actors have stopped, most likely for a full heap; give Java more with -Xmx");
  }

  private boolean findsStarter() {
    try (var socket = new Socket()) {
      socket.connect(new InetSocketAddress(starter.host(), starter.port()), CONNECT_MILLIS);
      security.probe(socket, starter);
      return true;
    } catch (IOException e) {
      BoundedWait.until(() -> false, ClusterMember.TICK);
      return false;
    }
  }

  private final class Duties implements ClusterMember.Listener {
    private final String starterAddress = ClusterMember.addressOf(starter);
    private @Nullable WorkerTask task;
    private int attempt = ClusterMessage.Envelope.NO_ATTEMPT;
    private long ticks;

    @Override
    public void onFrame(Frame frame) {
      if (frame instanceof Frame.Refusal refusal) {
        stop(new InputException("the starter turned this worker away: " + refusal.reason()));
      } else if (frame instanceof Frame.Welcome welcome && number == 0) {
        number = welcome.number();
        member.connect(number, new ClusterMessage.Peer(ClusterMember.STARTER, starterAddress));
        member.send(
            ClusterMember.STARTER,
            attempt,
            new ClusterMessage.Hello(
                ProcessHandle.current().pid(), threads, Runtime.getRuntime().maxMemory()));
        member.join(starterAddress);
      }
    }

    @Override
    public void onMessage(int from, int ofAttempt, ClusterMessage message) {
      if (message instanceof ClusterMessage.Assign assignment) {
        onAssign(ofAttempt, assignment);
      } else if (message instanceof ClusterMessage.Release) {
        endTask();
      } else if (message instanceof ClusterMessage.Dismiss) {
        end.complete(Optional.empty());
      } else if (message instanceof ClusterMessage.Gone gone) {
        member.disconnect(gone.number());
        Optional.ofNullable(task).ifPresent(present -> present.onGone(gone.number()));
      } else if (task != null && ofAttempt == attempt) {
        task.onMessage(from, message);
      }
    }

    @Override
    public void onUp(long uid) {
      up |= uid == member.uid();
    }

    /** A member that cannot reach the oldest, which is the starter, downs itself. */
    @Override
    public void onDown(long uid) {
      if (uid == member.uid()) {
        stop(new RunAbortedException("lost contact with the starter at " + starter));
      }
    }

    @Override
    public void onTick() {
      ticked.set(true);
      if (number == 0 && ticks++ % TICKS_PER_KNOCK == 0) {
        member
            .exchangeAt(starterAddress)
            .tell(new Frame.Knock(Version.current(), member.address(), member.uid()));
      } else if (task != null) {
        task.watch.poll();
        task.onTick();
      }
    }

    @Override
    public void onFailure(Throwable cause) {
      if (attempt == ClusterMessage.Envelope.NO_ATTEMPT) {
        stop(RunAbortedException.of(cause));
      } else {
        endTask();
        member.send(ClusterMember.STARTER, attempt, WorkerTask.failureOf(cause));
      }
    }

    private void onAssign(int newAttempt, ClusterMessage.Assign assignment) {
      attempt = newAttempt;
      task =
          assignment.time() == TimeMode.WALL
              ? new WallTask(member, number, attempt, assignment)
              : new VirtualTask(member, number, attempt, assignment);
      task.open();
    }

    private void endTask() {
      if (task != null) {
        task.close();
        task = null;
      }
    }

    private void stop(RuntimeException problem) {
      end.complete(Optional.of(problem));
    }
  }
}
