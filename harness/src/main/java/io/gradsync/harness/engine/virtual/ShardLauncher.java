package io.gradsync.harness.engine.virtual;

import io.gradsync.harness.engine.ActorRuntime;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.observation.Observations;
import io.gradsync.harness.plan.Deployment;
import io.gradsync.topology.transport.EventBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;

/** Starts the shards of a run, here or elsewhere. */
public interface ShardLauncher {
  /** Starts them all on this JVM. */
  ShardLauncher LOCAL =
      (group, deployment, placement, monitor, failure) -> {
        List<ActorRef<ShardActor.Command>> shards = new ArrayList<>();
        ShardActor.Outlets outlets =
            new ShardActor.Outlets(
                (batch, shard) -> shards.get(shard).tell(new ShardActor.Receive(batch)),
                monitor,
                failure);
        for (int shard = 0; shard < placement.shardCount(); shard++) {
          shards.add(
              group.spawn(ShardActor.create(deployment, placement, shard, outlets), "shard"));
        }
        return shards.stream()
            .<Consumer<EventBatch>>map(shard -> next -> shard.tell(new ShardActor.Begin(next)))
            .toList();
      };

  /**
   * Returns, for each shard, what hands it its next epoch. A shard sends nothing before its first.
   *
   * @param group ends with the run
   * @param monitor takes each shard's observations, in order
   * @param failure ends the run
   */
  List<Consumer<EventBatch>> launch(
      ActorRuntime.Group group,
      Deployment deployment,
      Placement placement,
      Consumer<Observations> monitor,
      Consumer<Throwable> failure);
}
