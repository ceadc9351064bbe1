package io.gradsync.harness.results.report;

import io.gradsync.harness.monitor.scene.SceneListener;
import io.gradsync.topology.world.WorldEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The script's entries, as marks for the charts. In a long script, close ones share a mark. */
final class FaultMarks implements SceneListener {
  static final int MOST_MARKS = 200;
  private static final int MOST_LABELS = 3;
  private static final int LONGEST_LABEL = 100;

  /** {@code count} entries from {@code time} to {@code until}, the first of which are labelled. */
  record Mark(long time, long until, List<String> labels, long count) {
    Mark then(Mark later) {
      List<String> first =
          labels.size() == MOST_LABELS
              ? labels
              : Stream.concat(labels.stream(), later.labels.stream()).limit(MOST_LABELS).toList();
      return new Mark(time, later.until, first, count + later.count);
    }
  }

  private final List<Mark> marks = new ArrayList<>();

  /** Entries this soon after a mark's first belong to it. */
  private long reach;

  @Override
  public void onWorldEvent(WorldEvent event) {
    if (event instanceof WorldEvent.Marked entry) {
      String label = Phrases.clip(entry.label(), LONGEST_LABEL);
      add(new Mark(entry.time(), entry.time(), List.of(label), 1));
      if (marks.size() > MOST_MARKS) {
        reach = Math.max(2 * reach, (entry.time() - marks.get(0).time()) / (MOST_MARKS / 2) + 1);
        List<Mark> crowded = marks();
        marks.clear();
        crowded.forEach(this::add);
      }
    }
  }

  @Override
  public void onHorizon() {}

  List<Mark> marks() {
    return List.copyOf(marks);
  }

  private void add(Mark mark) {
    int last = marks.size() - 1;
    if (last >= 0 && mark.time() - marks.get(last).time() <= reach) {
      marks.set(last, marks.get(last).then(mark));
    } else {
      marks.add(mark);
    }
  }
}
