package com.example;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.nodes.api.InsertEdge;
import io.gradsync.testkit.Emulation;
import io.gradsync.testkit.GradsyncExtension;
import io.gradsync.testkit.GradsyncKit;
import org.apache.pekko.actor.testkit.typed.javadsl.TestProbe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(GradsyncExtension.class)
class NewLinkTest {
  @Test
  void survivesALostInsertEdge(GradsyncKit kit) {
    Emulation net = kit.network().line(8).seed(7).start();
    TestProbe<InsertEdge> probe = net.insertEdgeProbe();

    net.advance(ofSeconds(10));
    net.linkUp(0, 7);
    net.dropInsertEdges(0, 7, 1);
    net.advance(ofSeconds(1));
    assertThat(probe.expectMessageClass(InsertEdge.class).follower()).isEqualTo(7);
    assertThat(net.level(7, 0)).isZero();

    net.advanceUntil(() -> net.isInserted(0, 7));
    assertThat(net.skew(0, 7)).isLessThan(ofMillis(10));
    net.assertGuaranteesHold();
  }
}
