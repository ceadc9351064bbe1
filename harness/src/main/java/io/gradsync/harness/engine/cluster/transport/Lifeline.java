package io.gradsync.harness.engine.cluster.transport;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;

/**
 * Tells a peer that has ended from one that is paused or cut off, so that a long {@code --timeout}
 * is not spent on the dead. It holds an idle connection to the peer's port: the system keeps that
 * open for a paused process, and closes or refuses it for one that has ended.
 */
final class Lifeline implements AutoCloseable {
  private static final int WAIT_MILLIS = 1000;

  private final Endpoint peer;
  private final Thread thread = new Thread(this::hold, "lifeline");
  private volatile boolean refused;

  Lifeline(Endpoint peer) {
    this.peer = peer;
    thread.setDaemon(true);
    thread.start();
  }

  boolean isRefused() {
    return refused;
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void hold() {
    try {
      while (true) {
        refused = connectAndWait();
        Thread.sleep(WAIT_MILLIS);
      }
    } catch (InterruptedException closed) {
      // The peer has been heard again, or given up on.
    }
  }

  /** Returns whether the connection was refused, or closed at once as a port forwarder does. */
  private boolean connectAndWait() {
    boolean held = false;
    try (var socket = new Socket()) {
      socket.connect(new InetSocketAddress(peer.host(), peer.port()), WAIT_MILLIS);
      socket.setSoTimeout(WAIT_MILLIS);
      while (!Thread.currentThread().isInterrupted() && staysOpen(socket)) {
        held = true;
        refused = false;
      }
      return !held;
    } catch (IOException e) {
      return e instanceof ConnectException;
    }
  }

  private static boolean staysOpen(Socket socket) {
    try {
      return socket.getInputStream().read() >= 0;
    } catch (IOException e) {
      return e instanceof SocketTimeoutException;
    }
  }
}
