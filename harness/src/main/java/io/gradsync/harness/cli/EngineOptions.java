package io.gradsync.harness.cli;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.cluster.starter.ClusterEngine;
import io.gradsync.harness.engine.cluster.transport.Endpoint;
import io.gradsync.harness.engine.cluster.transport.TimeMode;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.engine.virtual.VirtualEngine;
import io.gradsync.harness.engine.wall.WallEngine;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.results.TextTable;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Quantities;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Which engine runs the nodes. */
final class EngineOptions {
  private static final int MOST_SPAWNED = 64;
  private static final int MOST_EXPECTED = 1024;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Mixin private ThreadOptions threads = new ThreadOptions();

  @Option(
      names = "--time",
      paramLabel = "virtual|wall",
      description = "Default: virtual, as fast as possible and repeatable. wall is real time.")
  private String time = "virtual";

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Runs the nodes in N further JVMs on this machine, which share its cores.")
  private int workers;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Runs the nodes on workers that join this address.")
  private @Nullable String listen;

  @Option(
      names = "--expect-workers",
      paramLabel = "N",
      description = "How many workers --listen waits for.")
  private @Nullable Integer expected;

  @Mixin private ClusterOptions cluster = new ClusterOptions();

  /** Refuses options that do not go together, and returns the guard for this JVM's heap. */
  HeapGuard check() {
    threads.count();
    time();
    cluster.timeout();
    if (workers < 0 || workers > MOST_SPAWNED) {
      throw new InputException(
          "--workers must lie between 0 and " + MOST_SPAWNED + ", not " + workers);
    } else if ((listen == null) != (expected == null)) {
      throw new InputException("--listen HOST:PORT and --expect-workers N go together; give both");
    } else if (listen != null && workers > 0) {
      throw new InputException("--workers starts workers, and --listen waits for them; choose one");
    } else if (expected != null && (expected < 1 || expected > MOST_EXPECTED)) {
      throw new InputException(
          "--expect-workers must lie between 1 and " + MOST_EXPECTED + ", not " + expected);
    } else if (listen == null && cluster.choosesSecurity()) {
      throw new InputException("--tls, --tls-trust and --insecure are for --listen; add that");
    } else if (listen != null) {
      cluster.security().check("--listen", Endpoint.parse("--listen", listen));
    }
    return HeapGuard.ofThisJvm(workers == 0 && listen == null);
  }

  /** An engine that cannot start fails its run instead, which then still leaves a summary. */
  Engine start() {
    try {
      return launch();
    } catch (RunAbortedException cause) {
      return new Stalled(cause);
    }
  }

  private record Stalled(RunAbortedException cause) implements Engine {
    @Override
    public void run(Plan plan, Observer observer) {
      throw cause;
    }

    @Override
    public void close() {}
  }

  private Engine launch() {
    if (listen != null) {
      return ClusterEngine.listening(
          settings(requireNonNull(expected)), Endpoint.parse("--listen", listen));
    } else if (workers > 0) {
      int each = threads.countForEachOf(workers);
      return ClusterEngine.spawning(
          settings(workers), starter -> WorkerCommand.spawned(starter, each));
    }
    return time() == TimeMode.WALL
        ? new WallEngine(threads.count(), cluster.timeout())
        : new VirtualEngine(threads.count());
  }

  private ClusterEngine.Settings settings(int count) {
    PrintWriter err = requireNonNull(command).commandLine().getErr();
    return new ClusterEngine.Settings(
        time(),
        count,
        cluster.security(),
        threads.count(),
        cluster.timeout(),
        notice -> err.println("gradsync: " + TextTable.printable(notice)));
  }

  private TimeMode time() {
    return switch (time) {
      case "virtual" -> TimeMode.VIRTUAL;
      case "wall" -> TimeMode.WALL;
      default ->
          throw new InputException("--time must be virtual or wall, not " + Quantities.quote(time));
    };
  }

  /** Those of this JVM. */
  int threads() {
    return threads.count();
  }
}
