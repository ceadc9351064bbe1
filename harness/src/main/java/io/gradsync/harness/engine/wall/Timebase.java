package io.gradsync.harness.engine.wall;

/** The {@link System#nanoTime} of the JVM that started the run, as well as this JVM knows it. */
public interface Timebase {
  /** For that JVM itself. */
  Timebase OWN = () -> new Moment(System.nanoTime(), 0);

  /** The truth lies within {@code error} of {@code nanos}. */
  record Moment(long nanos, long error) {}

  Moment read();
}
