package io.gradsync.harness.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gradsync.harness.engine.cluster.transport.Endpoint;
import io.gradsync.harness.engine.cluster.transport.Security;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Refusals, all of which come before any socket is opened, and waits that run out. */
@Timeout(120)
class ClusterOptionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run calm --time real | --time must be virtual or wall
          run calm --workers -1 | between 0 and 64
          run calm --listen 127.0.0.1:1 | give both
          run calm --expect-workers 2 | give both
          run calm --listen 127.0.0.1:1 --expect-workers 0 | between 1 and
          run calm --listen 127.0.0.1:1 --expect-workers 1 --workers 1 | choose one
          run calm --listen 127.0.0.1 --expect-workers 1 | write HOST:PORT
          run calm --listen 127.0.0.1:65536 --expect-workers 1 | write HOST:PORT
          run calm --workers 2 --insecure | are for --listen
          run calm --bind 127.0.0.1:1 | are for --listen
          run calm --listen 127.0.0.1:1 --expect-workers 1 --bind 127.0.0.1:0 | --bind needs the port
          sweep calm --seeds 2 --expect-workers 2 | give both
          sweep calm --resume | takes the results folder
          run calm --workers 2 --timeout 5 | --timeout:
          run calm --workers 2 --timeout 1ms | at least 1s
          worker | --join
          worker --join 127.0.0.1:0 | needs the port
          worker --join 127.0.0.1:1 --tls-trust a | own key too
          worker --join 127.0.0.1:1 --tls a --insecure | contradict
          """)
  void badOptionsGetOneMessage(String command, String message) {
    Invocation refused = Invocation.of((Object[]) command.split(" ", -1));

    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.err()).contains(message).hasLineCount(1);
  }

  /** Only the rule is asked, so nothing is bound or sent even if it is wrong. */
  @Test
  void anAddressBeyondLoopbackNeedsTlsOrTheWordInsecure() {
    Endpoint beyond = Endpoint.parse("--listen", "192.0.2.1:17355");
    Endpoint any = Endpoint.parse("--listen", "0.0.0.0:17355");
    for (Endpoint open : List.of(beyond, any)) {
      assertThatThrownBy(() -> Security.plain(false).check("--listen", open))
          .hasMessageContainingAll("--tls", "--insecure");
    }
    assertThatThrownBy(() -> Security.plain(true).check("--listen", any))
        .hasMessageContaining("no one address");
    assertThatThrownBy(() -> Security.plain(false).checkReach("--bind", any))
        .hasMessageContaining("needs mutual TLS");
    Security.plain(true).checkReach("--bind", any);
    Security.plain(true).check("--listen", beyond);
    Security.plain(false).check("--listen", Endpoint.parse("--listen", "[::1]:17355"));
  }

  @Test
  void aFileThatIsNoKeyStoreIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("key.pem"), "no key");

    assertThatThrownBy(() -> Security.mutualTls(file, file, "password"))
        .hasMessageContainingAll("key.pem", "not a key store");
  }

  @Test
  void aPortThatIsTakenIsNamed() throws IOException {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Invocation refused = listenOn(taken.getLocalPort());

      assertThat(refused.exitCode()).isEqualTo(2);
      assertThat(refused.err()).contains("cannot listen on 127.0.0.1:").hasLineCount(1);
      assertThat(folder).isEmptyDirectory();
    }
  }

  @Test
  void aStarterSaysHowManyWorkersNeverCame() {
    Invocation alone = listenOn(0);

    assertThat(alone.exitCode()).isEqualTo(3);
    assertThat(alone.err()).contains("waiting for 2 workers", "0 of 2 workers joined");
  }

  @Test
  void aWorkerSaysWhereNoStarterWas() throws IOException {
    try (var silent = new Socket()) {
      silent.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String address = "127.0.0.1:" + silent.getLocalPort();
      Invocation alone = Invocation.of("worker", "--join", address, "--timeout=1s");

      assertThat(alone.exitCode()).isEqualTo(3);
      assertThat(alone.err()).contains("nothing listened on " + address).hasLineCount(1);
    }
  }

  private Invocation listenOn(int port) {
    return Invocation.of(
        "run",
        "calm",
        "--listen=127.0.0.1:" + port,
        "--expect-workers=2",
        "--timeout=1s",
        "--out",
        folder.resolve("new/out"));
  }
}
