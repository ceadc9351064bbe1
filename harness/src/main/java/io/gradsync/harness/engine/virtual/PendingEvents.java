package io.gradsync.harness.engine.virtual;

import io.gradsync.topology.world.WorldEvent;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** What will wake one node's actor, besides its timer: the script's events and insertedges. */
final class PendingEvents {
  /** {@code link} is the node's own number for the link concerned, or -1. */
  record Scripted(WorldEvent event, int link) {}

  private static final long NEVER = Long.MAX_VALUE;
  private static final Comparator<CrossShardBatch.InFlight> ARRIVAL_ORDER =
      Comparator.comparingLong(CrossShardBatch.InFlight::arrival)
          .thenComparingInt(CrossShardBatch.InFlight::port)
          .thenComparingLong(CrossShardBatch.InFlight::sent);

  private final Queue<Scripted> events = new ArrayDeque<>(2);
  private final Queue<WorldEvent> driftChanges = new ArrayDeque<>(2);
  private final Queue<CrossShardBatch.InFlight> messages = new PriorityQueue<>(1, ARRIVAL_ORDER);

  /** Events must be added in their order. */
  void add(WorldEvent event, int link) {
    events.add(new Scripted(event, link));
    if (event instanceof WorldEvent.DriftChanged) {
      driftChanges.add(event);
    }
  }

  void add(CrossShardBatch.InFlight message) {
    messages.add(message);
  }

  boolean isEmpty() {
    return events.isEmpty() && messages.isEmpty();
  }

  long nextEvent() {
    return events.isEmpty() ? NEVER : events.element().event().time();
  }

  long nextDriftChange() {
    return driftChanges.isEmpty() ? NEVER : driftChanges.element().time();
  }

  long nextMessage() {
    return messages.isEmpty() ? NEVER : messages.element().arrival();
  }

  Scripted removeEvent() {
    Scripted next = events.remove();
    if (next.event() instanceof WorldEvent.DriftChanged) {
      driftChanges.remove();
    }
    return next;
  }

  CrossShardBatch.InFlight removeMessage() {
    return messages.remove();
  }
}
