package io.gradsync.harness.engine;

import io.gradsync.harness.engine.observation.Epoch;
import io.gradsync.harness.engine.observation.Observations;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.topology.transport.EventBatch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** Puts each epoch together from its pieces, and shows it to the observer. */
public final class MonitorActor {
  /** Each source sends one piece for each epoch, in order. */
  public sealed interface Command {}

  public record Happened(EventBatch eventBatch) implements Command {}

  public record Observed(Observations observations) implements Command {}

  /** {@code judged} is called after each epoch, and {@code failure} if the observer throws. */
  public static Behavior<Command> create(
      int groups, Observer observer, Runnable judged, Consumer<Throwable> failure) {
    return Behaviors.receiveMessage(new MonitorActor(groups, observer, judged, failure)::onCommand);
  }

  private final Observer observer;
  private final Runnable judged;
  private final Consumer<Throwable> failure;
  private final Queue<EventBatch> happened = new ArrayDeque<>();
  private final List<Queue<Observations>> observed = new ArrayList<>();
  private long from;

  private MonitorActor(
      int groups, Observer observer, Runnable judged, Consumer<Throwable> failure) {
    this.observer = observer;
    this.judged = judged;
    this.failure = failure;
    for (int group = 0; group < groups; group++) {
      observed.add(new ArrayDeque<>());
    }
  }

  private Behavior<Command> onCommand(Command command) {
    if (command instanceof Happened piece) {
      happened.add(piece.eventBatch());
    } else if (command instanceof Observed piece) {
      observed.get(piece.observations().group()).add(piece.observations());
    }
    try {
      if (!happened.isEmpty() && observed.stream().noneMatch(Queue::isEmpty)) {
        onComplete(happened.remove());
      }
      return Behaviors.same();
    } catch (RuntimeException | Error e) {
      failure.accept(e);
      return Behaviors.stopped();
    }
  }

  private void onComplete(EventBatch eventBatch) {
    List<Observations> groups = observed.stream().map(Queue::remove).toList();
    observer.observe(new Epoch(from, eventBatch.horizon(), eventBatch.events(), groups));
    from = eventBatch.horizon();
    judged.run();
  }
}
