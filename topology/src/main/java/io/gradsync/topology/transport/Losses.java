package io.gradsync.topology.transport;

import io.gradsync.topology.world.MessageKind;

/** Which messages one wire loses. */
final class Losses {
  private static final class Count {
    long ordered;
    int inARow;
  }

  private final Count beacons = new Count();
  private final Count insertEdges = new Count();
  private double rate;
  private int mostInARow;

  void setRate(double newRate, int newMostInARow) {
    rate = newRate;
    mostInARow = newMostInARow;
  }

  void dropNext(MessageKind kind, int count) {
    countOf(kind).ordered += count;
  }

  void forgetRuns() {
    beacons.inARow = 0;
    insertEdges.inARow = 0;
  }

  boolean loses(MessageKind kind, double uniform) {
    Count count = countOf(kind);
    boolean lost = count.ordered > 0 || (uniform < rate && count.inARow < mostInARow);
    count.ordered = Math.max(0, count.ordered - 1);
    count.inARow = lost ? count.inARow + 1 : 0;
    return lost;
  }

  int inARow(MessageKind kind) {
    return countOf(kind).inARow;
  }

  private Count countOf(MessageKind kind) {
    return kind == MessageKind.BEACON ? beacons : insertEdges;
  }
}
