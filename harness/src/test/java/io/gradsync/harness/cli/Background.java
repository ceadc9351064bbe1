package io.gradsync.harness.cli;

import io.gradsync.harness.testing.Running;
import java.io.StringWriter;

/**
 * A command on a thread of this JVM, which is much cheaper than a JVM of its own. Closing it is
 * Ctrl-C.
 */
public final class Background implements Running {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final Thread thread;
  private volatile int exitCode = -1;

  public Background(String... arguments) {
    thread = new Thread(() -> exitCode = Main.execute(new Console(out, err, false), arguments));
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public String out() {
    return out.toString();
  }

  @Override
  public String err() {
    return err.toString();
  }

  @Override
  public boolean isAlive() {
    return thread.isAlive();
  }

  @Override
  public int exitCode() {
    await(() -> !isAlive());
    return exitCode;
  }

  @Override
  public void close() {
    thread.interrupt();
    exitCode();
  }
}
