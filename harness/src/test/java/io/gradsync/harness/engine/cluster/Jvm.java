package io.gradsync.harness.engine.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gradsync.harness.cli.Main;
import io.gradsync.harness.engine.cluster.transport.BoundedWait;
import io.gradsync.harness.engine.cluster.transport.Security;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A gradsync command in a JVM of its own. Closing it ends that JVM. */
final class Jvm implements AutoCloseable {
  static final String PASSWORD = "just-for-this-test";

  private static final Duration LIMIT = Duration.ofSeconds(150);

  final Process process;

  private final Path out;
  private final Path err;

  /** Runs in {@code folder}, whose {@code classes} come first on the class path if they exist. */
  Jvm(Path folder, String... arguments) throws IOException {
    out = Files.createTempFile(folder, "out", "");
    err = Files.createTempFile(folder, "err", "");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Xmx192m", "-cp"));
    command.add(
        folder.resolve("classes") + File.pathSeparator + System.getProperty("java.class.path"));
    command.add(Main.class.getName());
    command.addAll(List.of(arguments));
    var builder = new ProcessBuilder(command).directory(folder.toFile());
    // Java announces this variable on standard error.
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().put(Security.PASSWORD, PASSWORD);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
  }

  /** Puts a resource on the class path of the JVMs that run in a folder. */
  static void addResource(Path folder, String name, String text) throws IOException {
    Path file = folder.resolve("classes").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  String out() {
    return read(out);
  }

  String err() {
    return read(err);
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out());
  }

  /** The HOST:PORT that a starter asks workers to join. */
  String address() {
    await(() -> err().contains("\n"));
    assertThat(err()).contains("--join ");
    return err().lines().findFirst().orElseThrow().replaceFirst(".*--join ", "");
  }

  /** Waits for something that must happen while this JVM lives. */
  void await(BooleanSupplier condition) {
    BoundedWait.until(() -> condition.getAsBoolean() || !process.isAlive(), LIMIT);
    assertThat(condition.getAsBoolean()).as(err()).isTrue();
  }

  int exitCode() {
    await(() -> !process.isAlive());
    return process.exitValue();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
