package io.gradsync.harness.engine.cluster.transport;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReliableChannelTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Frame> toReceiver = new ArrayList<>();
  private final List<Frame> toSender = new ArrayList<>();
  private final ReliableChannel sender = new ReliableChannel(7, 1, toReceiver::add);
  private final ReliableChannel receiver = new ReliableChannel(7, 2, toSender::add);

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.3})
  void messagesOfAnySizeArriveOnceAndInOrderThoughFramesAreLostRepeatedAndSwapped(double trouble) {
    List<byte[]> sent = new ArrayList<>();
    int chunk = ReliableChannel.CHUNK_BYTES;
    IntStream.concat(
            IntStream.of(0, 1, chunk - 5, chunk - 4, chunk, 0, 2 * ReliableChannel.WINDOW * chunk),
            random.ints(5000, 0, 300))
        .forEach(size -> sent.add(randomBytes(size)));
    sent.forEach(sender::send);

    List<byte[]> received = new ArrayList<>();
    for (int tick = 0; !sender.isDrained() && tick < 100_000; tick++) {
      for (Frame frame : mangled(toReceiver, trouble)) {
        received.addAll(receiver.onChunk((Frame.Chunk) frame));
      }
      receiver.onTick();
      mangled(toSender, trouble).forEach(frame -> sender.onAck((Frame.Ack) frame));
      sender.onTick();
    }
    assertThat(Arrays.deepEquals(received.toArray(), sent.toArray())).isTrue();
  }

  @Test
  void whatIsUnderWayFitsArterysFramesAndQueue() {
    Config artery =
        MemberSettings.onLoopback(1, Duration.ofMinutes(1))
            .config()
            .getConfig("pekko.remote.artery.advanced");
    sender.send(new byte[3 * ReliableChannel.WINDOW * ReliableChannel.CHUNK_BYTES]);
    IntStream.range(0, 10_000).forEach(count -> sender.send(new byte[1]));

    assertThat(toReceiver)
        .hasSizeLessThan(artery.getInt("outbound-message-queue-size") / 10)
        .allSatisfy(
            frame ->
                assertThat((long) new FrameSerializer().toBinary(frame).length)
                    .isLessThan(artery.getBytes("maximum-frame-size") / 2));
  }

  @Test
  void resendingBacksOffUntilSomethingIsAcknowledged() {
    sender.send(new byte[1]);
    assertThat(ticksOfResending(240)).containsExactly(10, 30, 70, 150, 230);

    sender.onAck(new Frame.Ack(7, 2, 1));
    sender.send(new byte[1]);
    assertThat(ticksOfResending(30)).containsExactly(10, 30);
  }

  private List<Integer> ticksOfResending(int ticks) {
    List<Integer> resent = new ArrayList<>();
    for (int tick = 1; tick <= ticks; tick++) {
      toReceiver.clear();
      sender.onTick();
      resent.addAll(Collections.nCopies(toReceiver.size(), tick));
    }
    return resent;
  }

  private byte[] randomBytes(int size) {
    byte[] bytes = new byte[size];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Takes the frames off a connection. */
  private List<Frame> mangled(List<Frame> frames, double trouble) {
    List<Frame> arriving = new ArrayList<>();
    for (Frame frame : frames) {
      int copies = random.nextDouble() >= trouble ? 1 : 2 * random.nextInt(2);
      boolean overtakes = !arriving.isEmpty() && random.nextDouble() < trouble;
      arriving.addAll(arriving.size() - (overtakes ? 1 : 0), Collections.nCopies(copies, frame));
    }
    frames.clear();
    return arriving;
  }
}
