package io.gradsync.harness.engine.virtual;

import static io.gradsync.harness.engine.virtual.Inboxes.ARRIVAL;
import static io.gradsync.harness.engine.virtual.Inboxes.BEACON;
import static io.gradsync.harness.engine.virtual.Inboxes.PORT;

import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.node.Node;
import io.gradsync.topology.transport.Wire;
import java.util.Arrays;

/** Replays to one node at a time the beacons that have been waiting for it, in order of arrival. */
final class InboxReader {
  private final Inboxes inboxes;
  private final Beacon view;

  /** Where the open inbox's entries start, in the order in which they are due. */
  private int[] order = new int[16];

  private int owner;
  private int count;
  private int read;

  InboxReader(Inboxes inboxes, Beacon view) {
    this.inboxes = inboxes;
    this.view = view;
  }

  /** Nothing may be added to an inbox while it is open. */
  void open(int node) {
    owner = node;
    count = 0;
    read = 0;
    for (int at = inboxes.start(node), end = inboxes.end(node); at < end; at += inboxes.stride) {
      if (count == order.length) {
        order = Arrays.copyOf(order, 2 * count);
      }
      order[count++] = at;
    }
    sort(inboxes.words());
  }

  /** Delivers what arrives before {@code limit} on links that are up, and returns how many. */
  int readBefore(long limit, int firstPort, Wire[] wires, Node node) {
    long[] words = inboxes.words();
    int delivered = 0;
    for (; read < count && words[order[read] + ARRIVAL] < limit; read++) {
      int at = order[read];
      int link = (int) words[at + PORT] - firstPort;
      if (wires[link].isUp()) {
        node.onBeacon(words[at + ARRIVAL], link, view.view(words, at + BEACON));
        delivered++;
      }
    }
    return delivered;
  }

  /** Leaves only the unread beacons in the inbox. */
  void close() {
    int kept = inboxes.start(owner);
    if (read < count) {
      long[] words = inboxes.words();
      Arrays.sort(order, read, count);
      for (; read < count; read++, kept += inboxes.stride) {
        System.arraycopy(words, order[read], words, kept, inboxes.stride);
      }
    }
    inboxes.truncate(owner, kept);
  }

  /** Shell's method: for the few beacons of most nodes it is a plain insertion sort. */
  private void sort(long[] words) {
    int gap = 1;
    while (gap < count / 9) {
      gap = 3 * gap + 1;
    }
    for (; gap > 0; gap /= 3) {
      for (int next = gap; next < count; next++) {
        int entry = order[next];
        int at = next;
        for (; at >= gap && precedes(words, entry, order[at - gap]); at -= gap) {
          order[at] = order[at - gap];
        }
        order[at] = entry;
      }
    }
  }

  /** On one link, beacons lie in the inbox in the order in which they were sent. */
  private static boolean precedes(long[] words, int one, int other) {
    if (words[one + ARRIVAL] != words[other + ARRIVAL]) {
      return words[one + ARRIVAL] < words[other + ARRIVAL];
    }
    return words[one + PORT] != words[other + PORT]
        ? words[one + PORT] < words[other + PORT]
        : one < other;
  }
}
