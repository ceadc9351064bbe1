package io.gradsync.harness.cli;

import io.gradsync.harness.engine.cluster.transport.Security;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Quantities;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a starter and a worker both need: whom to trust, and how long to wait. */
final class ClusterOptions {
  @Option(
      names = "--tls",
      paramLabel = "KEYSTORE",
      description = "Uses mutual TLS with this key. The password is in " + Security.PASSWORD + ".")
  private @Nullable Path keys;

  @Option(
      names = "--tls-trust",
      paramLabel = "KEYSTORE",
      description = "The certificates that peers may have. Default: those of --tls.")
  private @Nullable Path trusted;

  @Option(names = "--insecure", description = "Allows an address beyond loopback without TLS.")
  private boolean insecure;

  @Option(
      names = "--timeout",
      paramLabel = "DURATION",
      description = "The longest wait for another JVM, or for overdue nodes. Default: 60s.")
  private String timeout = "60s";

  boolean choosesSecurity() {
    return keys != null || trusted != null || insecure;
  }

  Security security() {
    if (keys == null) {
      if (trusted != null) {
        throw new InputException("--tls-trust needs this JVM's own key too; add --tls KEYSTORE");
      }
      return Security.plain(insecure);
    } else if (insecure) {
      throw new InputException("--tls and --insecure contradict each other; choose one");
    }
    String password = System.getenv(Security.PASSWORD);
    if (password == null) {
      throw new InputException("--tls needs the store's password; set " + Security.PASSWORD);
    }
    return Security.mutualTls(keys, trusted == null ? keys : trusted, password);
  }

  Duration timeout() {
    Duration limit;
    try {
      limit = Duration.ofNanos(Quantities.duration(timeout));
    } catch (InputException e) {
      throw new InputException("--timeout: " + e.getMessage());
    }
    if (limit.toSeconds() < 1) {
      throw new InputException("--timeout must be at least 1s, not " + Quantities.quote(timeout));
    }
    return limit;
  }
}
