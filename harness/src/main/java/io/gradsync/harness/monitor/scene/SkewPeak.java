package io.gradsync.harness.monitor.scene;

/**
 * A skew, and where it was.
 *
 * @param ahead the node whose clock was ahead, or -1 if there was no skew at all
 * @param behind the other node
 */
public record SkewPeak(double skew, long time, int ahead, int behind) {
  public static final SkewPeak NONE = new SkewPeak(0, 0, -1, -1);

  /** The greater of the two, or this one if they are equal. */
  public SkewPeak max(SkewPeak other) {
    return other.skew > skew ? other : this;
  }
}
