package io.gradsync.harness.engine.cluster.worker;

import io.gradsync.harness.engine.Actors;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.cluster.transport.Member;
import io.gradsync.harness.engine.cluster.transport.Message;
import io.gradsync.harness.engine.cluster.transport.Traffic;
import io.gradsync.harness.plan.Deployment;

/** One worker's part in a job. The methods for events are called by one thread at a time. */
abstract class Shift implements AutoCloseable {
  final Message.Assign assignment;
  final Deployment deployment;
  final Actors.Group group;
  final int job;

  /** This worker's place among the peers. */
  final int place;

  private final Member member;
  private Traffic unreported = Traffic.NONE;

  Shift(Member member, int self, int job, Message.Assign assignment) {
    this.member = member;
    this.job = job;
    this.assignment = assignment;
    deployment = assignment.blueprint().deployment();
    group = member.actors().group();
    place = placeOf(self);
    assignment.peers().stream()
        .filter(peer -> peer.number() != self)
        .forEach(peer -> member.connect(self, peer));
  }

  /** Starts the nodes, and sees to it that the starter hears when they are ready. */
  abstract void open();

  abstract void onMessage(int from, Message message);

  abstract void onTick();

  /** The worker of that number is lost. */
  void onGone(int number) {}

  /** The place of a worker among the peers, or -1. */
  final int placeOf(int number) {
    return assignment.peers().stream().map(Message.Peer::number).toList().indexOf(number);
  }

  final void tellStarter(Message message) {
    member.send(Member.STARTER, job, message);
  }

  final void tellPeer(int peerPlace, Message message) {
    member.send(assignment.peers().get(peerPlace).number(), job, message);
  }

  public final void failed(Throwable cause) {
    tellStarter(failureOf(cause));
  }

  static Message failureOf(Throwable cause) {
    return new Message.Failed(String.valueOf(RunAbortedException.of(cause).getMessage()));
  }

  final synchronized void count(int beacons, int insertEdges) {
    unreported = unreported.plus(new Traffic((long) beacons + insertEdges, insertEdges));
  }

  final synchronized Traffic takeTraffic() {
    Traffic traffic = unreported;
    unreported = Traffic.NONE;
    return traffic;
  }

  @Override
  public void close() {
    group.close();
  }
}
