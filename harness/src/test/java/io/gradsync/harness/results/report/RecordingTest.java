package io.gradsync.harness.results.report;

import static io.gradsync.harness.testing.Emulations.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gradsync.harness.monitor.Monitor;
import io.gradsync.harness.monitor.scene.Scene;
import io.gradsync.harness.results.report.FrameEncoder.Frame;
import io.gradsync.harness.testing.Emulations;
import io.gradsync.topology.world.WorldEvent;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** What the report keeps of a run is true to it, however it is thinned. */
class RecordingTest {
  @Test
  void eachRowOfALongRunHasTheGreatestOfItsSamples() {
    var monitor =
        new Monitor(
            Emulations.plan("duration = 100s, topology.line = 4, monitor.sample-period = 10ms"));
    Scene scene = monitor.scene();
    var samples = new TreeMap<Long, Double>();
    monitor.add(() -> samples.put(scene.horizon(), scene.linkSkews().local().skew()));
    Reported run = Reported.of(monitor);
    SkewSeries.Columns skews = run.content().skews();

    assertThat(skews.samplesPerRow()).isEqualTo(4);
    assertThat(skews.time()).hasSize(2500).endsWith(100 * SECOND);
    for (int row = 0; row < skews.time().size(); row++) {
      long from = row == 0 ? 0 : skews.time().get(row - 1);
      assertThat(skews.local().get(row))
          .isEqualTo(
              Collections.max(samples.subMap(from, false, skews.time().get(row), true).values()));
    }
    assertThat(Collections.max(skews.stable())).isEqualTo(run.findings().stable().skew());
    assertThat(Collections.max(skews.global())).isEqualTo(run.findings().global().skew());

    NetworkAnimation.Frames animation = run.content().network();
    assertThat(animation.frames())
        .extracting(Frame::time)
        .hasSizeBetween(200, 402)
        .isSorted()
        .startsWith(0L)
        .endsWith(100 * SECOND);
    assertThat(animation.frames().get(animation.worst()).local())
        .isEqualTo(run.findings().local().skew());
  }

  @Test
  void aLongScriptSharesMarksAndLosesNoEntry() {
    var faults = new FaultMarks();
    for (long entry = 0; entry < 200_000; entry++) {
      faults.onWorldEvent(new WorldEvent.Marked(entry * entry, "entry " + entry));
    }

    assertThat(faults.marks()).hasSizeBetween(FaultMarks.MOST_MARKS / 8, FaultMarks.MOST_MARKS);
    assertThat(faults.marks().stream().mapToLong(FaultMarks.Mark::count).sum()).isEqualTo(200_000);
  }

  @Test
  void aFrameHoldsEachClockModeAndCrash() {
    var monitor =
        new Monitor(
            Emulations.plan(
                "duration = 2s, topology.line = 8",
                "script=[{ at = 1s, nodes = 2, shift = 50ms }, { at = 1s, crash = 7 }]"));
    List<Frame> frames = Reported.of(monitor).content().network().frames();
    Frame last = frames.get(frames.size() - 1);
    CharBuffer dots = shorts(last.dots());
    var clocks = monitor.scene().clocks();

    assertThat(last.fastNodes()).isEqualTo(6);
    for (int node = 0; node < 7; node++) {
      assertThat((dots.get(node) & 0x7fff) * last.global() / 0x7ffe)
          .isCloseTo(clocks.offset(2) - clocks.offset(node), within(last.global() / 0x7ffe));
      assertThat(dots.get(node) >= 0x8000).isEqualTo(clocks.isFast(node));
    }
    assertThat((int) dots.get(7)).isEqualTo(0x7fff);
    assertThat(Base64.getDecoder().decode(last.lines())).containsExactly(-1, -1, -1, -1, -1, -1, 0);
  }

  @Test
  void movingNodesAreDrawnInRangeExactlyWhenTheyAreLinked() {
    NetworkAnimation.Frames animation =
        Reported.of(
                "duration = 60s, algorithm.beacon-period = 200ms",
                "topology.mobility={ nodes = 12, width = 600m, range = 250m, speed = 10m/s }")
            .content()
            .network();

    assertThat(animation.places()).hasSameSizeAs(animation.frames());
    assertThat(animation.frames().stream().map(Frame::linksUp).distinct()).hasSizeGreaterThan(5);
    for (int frame = 0; frame < animation.frames().size(); frame++) {
      CharBuffer places = shorts(animation.places().get(frame));
      byte[] lines = Base64.getDecoder().decode(animation.frames().get(frame).lines());
      for (int line = 0; line < lines.length; line++) {
        int one = 2 * animation.ends().get(2 * line);
        int other = 2 * animation.ends().get(2 * line + 1);
        double apart =
            Math.hypot(
                places.get(one) - places.get(other), places.get(one + 1) - places.get(other + 1));
        assertThat(lines[line] != 0).isEqualTo(apart * 600 / MapProjection.SIDE <= 250);
      }
    }
  }

  @Test
  void bothEndsOfANewLinkGoThroughEveryStep() {
    Reported run = Reported.of(Reported.SHORTCUT);
    InsertionLog.Story story = run.content().insertions().stories().get(0);

    assertThat(story.up()).isEqualTo(4 * SECOND);
    assertThat(story.down()).isNaN();
    assertThat(story.ends()).extracting(InsertionLog.End::node).containsExactly("0", "11");
    for (InsertionLog.End end : story.ends()) {
      assertThat(end.states())
          .containsExactly(
              InsertionLog.NOTICED,
              InsertionLog.ADMITTED,
              InsertionLog.SCHEDULED,
              1,
              2,
              3,
              4,
              5,
              6,
              7,
              8,
              InsertionLog.INSERTED);
      assertThat(end.ages()).isSorted();
    }
    assertThat(
            (double)
                Math.max(story.ends().get(0).ages().get(11), story.ends().get(1).ages().get(11)))
        .isEqualTo(run.findings().check("insertion-time").closest().orElseThrow().measured());
  }

  @Test
  void storiesOfAFlappingLinkStayApartAndStopAtTheirLimit() {
    InsertionLog.Stories insertions =
        Reported.of(
                "duration = 230s, topology.ring = 3, algorithm.beacon-period = 20ms",
                "script=[{ at = 1s, flap = [0, 1], downtime = 1ms, uptime = 199ms, times = 1100 }]")
            .content()
            .insertions();

    assertThat(insertions.appearances()).isEqualTo(1100);
    assertThat(insertions.stories()).hasSize(InsertionLog.MOST);
    for (InsertionLog.Story story : insertions.stories()) {
      assertThat(story.down() - (double) story.up()).isEqualTo(199 * Emulations.MS);
      for (InsertionLog.End end : story.ends()) {
        assertThat(end.states())
            .startsWith(InsertionLog.NOTICED, InsertionLog.ADMITTED)
            .endsWith(InsertionLog.DROPPED);
        // An end drops the edge within the detection delay, by when the link is back.
        assertThat(end.ages())
            .isSorted()
            .last()
            .matches(age -> 199e6 <= (double) age && (double) age <= 249e6);
      }
    }
  }

  private static CharBuffer shorts(String base64) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(base64)).asCharBuffer();
  }
}
