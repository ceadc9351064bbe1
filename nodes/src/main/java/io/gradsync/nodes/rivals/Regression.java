package io.gradsync.nodes.rivals;

/** A least-squares line through the last few leads of another clock over this node's hardware. */
final class Regression {
  private static final int POINTS = 8;

  private final long[] times = new long[POINTS];
  private final double[] leads = new double[POINTS];
  private long added;

  int size() {
    return (int) Math.min(POINTS, added);
  }

  void clear() {
    added = 0;
  }

  void add(long time, double lead) {
    int slot = (int) (added++ % POINTS);
    times[slot] = time;
    leads[slot] = lead;
  }

  /** Needs a point. Until there are two at different times, the rate stays {@code lastRate}. */
  LinearClock at(long now, double lastRate) {
    double meanTime = 0;
    double meanLead = 0;
    for (int point = 0; point < size(); point++) {
      meanTime += (double) (times[point] - now) / size();
      meanLead += leads[point] / size();
    }
    double covariance = 0;
    double variance = 0;
    for (int point = 0; point < size(); point++) {
      double time = (double) (times[point] - now) - meanTime;
      covariance += time * (leads[point] - meanLead);
      variance += time * time;
    }
    double rate = variance > 0 ? covariance / variance : lastRate;
    return new LinearClock(meanLead - rate * meanTime, rate);
  }
}
