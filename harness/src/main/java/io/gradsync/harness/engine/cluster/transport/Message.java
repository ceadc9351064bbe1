package io.gradsync.harness.engine.cluster.transport;

import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.observation.Observations;
import io.gradsync.harness.engine.virtual.Batch;
import io.gradsync.harness.engine.wall.Letter;
import io.gradsync.harness.engine.wall.Site;
import io.gradsync.topology.transport.Happenings;
import java.util.List;

/** What members tell each other over a {@link Channel}. */
@SuppressWarnings("ArrayRecordComponent")
public sealed interface Message {
  /** A message with the number of its job, so that leftovers of an earlier one can be ignored. */
  record Envelope(int job, Message message) {
    public static final int NO_JOB = 0;
    static final Codec<Envelope> CODEC = Codec.of(Envelope.class);
  }

  // From a worker to the starter.

  record Hello(long pid, int threads, long heap) implements Message {}

  /** The worker has taken on its job. */
  record Ready() implements Message {}

  /** A shard's epoch in virtual time, and what has left the worker since it last said so. */
  record Observed(Observations observations, Traffic traffic) implements Message {}

  /** The same in wall-clock time. */
  record Reported(Site.Report report, Traffic traffic) implements Message {}

  /** The worker's shards are getting on. */
  record Pulse() implements Message {}

  record Failed(String reason) implements Message {}

  /** Asks for the starter's time. {@code asked} is the worker's own. */
  record Ping(long asked) implements Message {}

  record Goodbye() implements Message {}

  // From the starter to a worker.

  /** The worker at place i in {@code peers} gets the i-th run of {@code shardsEach} shards. */
  record Assign(Blueprint blueprint, int[] shardOfNode, int shardsEach, List<Peer> peers, Time time)
      implements Message {
    public Placement placement() {
      return new Placement(shardsEach * peers.size(), shardOfNode);
    }
  }

  record Peer(int number, String address) {}

  record Begin(int shard, Happenings happenings) implements Message {}

  /** Wall-clock time 0 is when the starter's {@link System#nanoTime} reads {@code zero}. */
  record Start(long zero) implements Message {}

  record Pong(long asked, long answered) implements Message {}

  /** The worker of that number is lost. */
  record Gone(int number) implements Message {}

  /** The job is over. */
  record Release() implements Message {}

  /** The worker is no longer needed. */
  record Dismiss() implements Message {}

  // From one worker to another.

  record Carry(int shard, Batch batch) implements Message {}

  record Mail(Letter letter) implements Message {}

  /** The sender has sent all its letters of that epoch. */
  record Seal(long horizon) implements Message {}
}
