package io.gradsync.harness.engine.virtual;

import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.nodes.node.NodeActor;
import java.util.function.ObjIntConsumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/**
 * Starts a shard's node actors, in broods that each have an idle parent. Pekko keeps an actor's
 * children in an immutable tree, which would make each of a million slow to add and to remove.
 */
final class NodeSpawner {
  private static final int BROOD = 128;

  /** Starts one node's actor. It is valid only during the call that it is given to. */
  interface Parent {
    ActorRef<NodeActor.Command> spawn(Behavior<NodeActor.Command> node);
  }

  private final ActorContext<?> shard;
  private final Props dispatcher;
  private int started;
  private @Nullable Throwable failure;

  NodeSpawner(ActorContext<?> shard, Props dispatcher) {
    this.shard = shard;
    this.dispatcher = dispatcher;
  }

  /** Calls {@code starter} on this thread for each number below {@code count}, in order. */
  void startAll(int count, ObjIntConsumer<Parent> starter) {
    Thread caller = Thread.currentThread();
    while (started < count) {
      int end = Math.min(count, started + BROOD);
      shard.spawnAnonymous(
          Behaviors.setup(
              parent -> {
                if (Thread.currentThread().equals(caller)) {
                  startUpTo(end, node -> parent.spawnAnonymous(node, dispatcher), starter);
                }
                return Behaviors.empty();
              }),
          dispatcher);
      if (failure != null) {
        throw RunAbortedException.of(failure);
      } else if (started < end) {
        throw InlineExecutor.notInline("the start of an actor");
      }
    }
  }

  /** Pekko would take what is thrown here for a failure of the parent, and tell nobody. */
  private void startUpTo(int end, Parent parent, ObjIntConsumer<Parent> starter) {
    try {
      for (; started < end; started++) {
        starter.accept(parent, started);
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }
}
