package io.gradsync.harness.engine.cluster.worker;

import io.gradsync.harness.engine.cluster.transport.Member;
import io.gradsync.harness.engine.cluster.transport.Message;
import io.gradsync.harness.engine.wall.Letter;
import io.gradsync.harness.engine.wall.Site;
import java.util.stream.IntStream;

/** A worker's site in wall-clock time. */
final class WallShift extends Shift implements Site.Outlets {
  /** Round trips made back to back before the run. Later there is one for each tick. */
  private static final int OPENING_PINGS = 200;

  private final RemoteTimebase timebase = new RemoteTimebase(System::nanoTime);
  private final Site site;
  private int pongs;

  WallShift(Member member, int self, int job, Message.Assign assignment) {
    super(member, self, job, assignment);
    long duration = assignment.blueprint().duration();
    site = new Site(deployment, duration, assignment.placement(), place, timebase, this);
  }

  @Override
  void open() {
    site.spawnIn(group);
  }

  @Override
  void onMessage(int from, Message message) {
    if (message instanceof Message.Mail mail) {
      site.post(mail.letter());
    } else if (message instanceof Message.Seal seal) {
      site.sealed(placeOf(from), seal.horizon());
    } else if (message instanceof Message.Begin begin) {
      site.begin(begin.happenings());
    } else if (message instanceof Message.Start start) {
      site.start(start.zero());
    } else if (message instanceof Message.Pong pong) {
      onPong(pong);
    }
  }

  @Override
  void onTick() {
    if (pongs >= OPENING_PINGS) {
      ping();
    }
  }

  @Override
  void onGone(int number) {
    if (placeOf(number) >= 0) {
      site.lose(placeOf(number));
    }
  }

  @Override
  public void ready() {
    ping();
  }

  @Override
  public void report(Site.Report report) {
    tellStarter(new Message.Reported(report, takeTraffic()));
  }

  @Override
  public void forward(int other, Letter letter) {
    int insertEdges = letter.content() instanceof Letter.OfInsertEdge ? 1 : 0;
    count(1 - insertEdges, insertEdges);
    tellPeer(other, new Message.Mail(letter));
  }

  @Override
  public void seal(long horizon) {
    IntStream.range(0, assignment.peers().size())
        .filter(other -> other != place)
        .forEach(other -> tellPeer(other, new Message.Seal(horizon)));
  }

  @Override
  public void close() {
    site.close();
    super.close();
  }

  private void onPong(Message.Pong pong) {
    timebase.learn(pong.asked(), pong.answered());
    if (pongs < OPENING_PINGS) {
      tellStarter(
          ++pongs < OPENING_PINGS ? new Message.Ping(System.nanoTime()) : new Message.Ready());
    }
  }

  private void ping() {
    tellStarter(new Message.Ping(System.nanoTime()));
  }
}
