package io.gradsync.harness.engine.cluster.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatedTrustTest {
  private static final String PASSWORD = "just-for-this-test";

  @Test
  void anExpiredCertificateIsRefusedAsOnesOwnAsAPeersAndAsTheOnlyTrustedOne(@TempDir Path folder)
      throws Exception {
    Path expired = key(folder, "expired", "-3y");
    Path valid = key(folder, "valid", "-1d");
    KeyStore both = KeyStore.getInstance(valid.toFile(), PASSWORD.toCharArray());
    both.setCertificateEntry(
        "old",
        KeyStore.getInstance(expired.toFile(), PASSWORD.toCharArray()).getCertificate("key"));
    X509Certificate[] old = {(X509Certificate) both.getCertificate("old")};
    var trust = new DatedTrust(both);

    trust.checkClientTrusted(
        new X509Certificate[] {(X509Certificate) both.getCertificate("key")}, "EC");
    assertThatThrownBy(() -> trust.checkClientTrusted(old, "EC"))
        .hasMessageContaining("CN=expired expired at");
    assertThatThrownBy(() -> trust.checkServerTrusted(old, "UNKNOWN"))
        .hasMessageContaining("expired at");
    assertThatThrownBy(() -> Security.mutualTls(expired, valid, PASSWORD))
        .hasMessageContainingAll("expired.p12", "expired at", "make a new key");
    assertThatThrownBy(() -> Security.mutualTls(valid, expired, PASSWORD))
        .hasMessageContainingAll("expired.p12", "trusts nobody");
  }

  private static Path key(Path folder, String name, String start) throws Exception {
    Path store = folder.resolve(name + ".p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    Process process =
        new ProcessBuilder(
                keytool,
                "-genkeypair",
                "-keystore",
                store.toString(),
                "-storepass",
                PASSWORD,
                "-alias",
                "key",
                "-dname",
                "CN=" + name,
                "-keyalg",
                "EC",
                "-startdate",
                start,
                "-validity",
                "365")
            .start();
    assertThat(process.waitFor()).isZero();
    return store;
  }
}
