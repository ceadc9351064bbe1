package io.gradsync.topology.input;

/** The most that gradsync accepts. Input beyond these is refused before it costs time or memory. */
public final class Limits {
  /** Bytes in a file, after decompression. */
  public static final int FILE_BYTES = 256 << 20;

  /** Levels of brackets, subgraphs or elements inside one another. */
  public static final int NESTING = 100;

  /** Columns of a table. */
  public static final int COLUMNS = 10_000;

  public static final int NODES = 10_000_000;

  /** Links, counted before parallel ones merge. */
  public static final int LINKS = 50_000_000;

  /** The length of a run in nanoseconds: 100 days. */
  public static final long RUN_LENGTH = 100 * 86_400_000_000_000L;

  private Limits() {}

  /**
   * A derived time in whole nanoseconds. One far beyond any run is cut, so that sums cannot wrap.
   */
  public static long wholeTime(double nanos) {
    return (long) Math.min(Math.ceil(nanos), 0x1p59);
  }
}
