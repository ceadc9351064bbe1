package io.gradsync.harness.monitor.scene;

import io.gradsync.harness.plan.CatchUpBound;
import io.gradsync.harness.plan.Plan;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.topology.input.Limits;
import io.gradsync.topology.network.Graph;
import java.util.Arrays;

/**
 * The skew on every link that is up, exact at all times: two piecewise linear clocks are farthest
 * apart at a breakpoint of one of them. Results are for the present epoch unless they say
 * otherwise.
 */
public final class LinkSkews {

  private final Plan plan;
  private final Graph graph;
  private final Clocks clocks;
  private final Links links;
  private final boolean insertsByHandshake;
  private final LinkStrains gradient;
  private final LinkStrains catchUp;

  /** Only for links that have changed within the epoch. */
  private final long[] scannedUntil;

  private final long[] stableFrom;
  private final LinkPeaks peaks;
  private final LinkPeaks stablePeaks;
  private final SkewDistribution settled;

  private long from;

  private SkewPeak local = SkewPeak.NONE;
  private SkewPeak stable = SkewPeak.NONE;

  private long stableScans;
  private long lastExcess;
  private long lastStableExcess;
  private long longestSettling;

  LinkSkews(Plan plan, Clocks clocks, Links links, CatchUpBound catchUpBound) {
    this.plan = plan;
    this.clocks = clocks;
    this.links = links;
    graph = plan.graph();
    insertsByHandshake = plan.claims(Guarantee.HANDSHAKE);
    gradient = new LinkStrains(plan.initial(), link -> plan.pathBound(link.weight()));
    catchUp = new LinkStrains(plan.initial(), catchUpBound::of);
    peaks = new LinkPeaks(graph.linkCount());
    stablePeaks = new LinkPeaks(graph.linkCount());
    settled = new SkewDistribution(plan);
    scannedUntil = new long[graph.linkCount()];
    stableFrom = new long[graph.linkCount()];
    Arrays.setAll(stableFrom, links::upSince);
  }

  /** The greatest skew on a link that was up. */
  public SkewPeak local() {
    return local;
  }

  /** The greatest skew on a stable link. */
  public SkewPeak stable() {
    return stable;
  }

  /** Since time 0, while each link was up. */
  public LinkPeaks peaks() {
    return peaks;
  }

  /** Since time 0, while each link was stable. */
  public LinkPeaks stablePeaks() {
    return stablePeaks;
  }

  /** Since the warm-up. */
  public SkewDistribution settled() {
    return settled;
  }

  /** Stable links against the paper's bound. */
  public LinkStrains gradient() {
    return gradient;
  }

  /** Stable links against the catch-up bound, whether that is claimed or not. */
  public LinkStrains catchUp() {
    return catchUp;
  }

  /** How many stretches of time on stable links were held to their bounds. */
  public long stableScans() {
    return stableScans;
  }

  /** The last instant at which a link was beyond the paper's bound, or -1. */
  public long lastExcess(boolean stableOnly) {
    return stableOnly ? lastStableExcess : lastExcess;
  }

  /** The greatest age at which a link that appeared during the run was beyond that bound, or 0. */
  public long longestSettling() {
    return longestSettling;
  }

  public boolean isStable(int link, long time) {
    return stableFrom[link] <= time;
  }

  void beginEpoch(long start, long horizon) {
    from = start;
    settled.beginEpoch((double) Math.max(1, links.upCount()) * (double) (horizon - start));
    local = SkewPeak.NONE;
    stable = SkewPeak.NONE;
    gradient.beginEpoch();
    catchUp.beginEpoch();
    stableScans = 0;
    lastExcess = -1;
    lastStableExcess = -1;
    longestSettling = 0;
  }

  /** Must be called before a link's state changes. */
  void scanBeforeChange(int link, long time) {
    scanUpTo(link, time);
    scannedUntil[link] = time;
  }

  /** Must be called after a link's state has changed. */
  void update(int link, long time) {
    long born = links.bornAt(link);
    if (born == Links.NEVER || (insertsByHandshake && !links.isInserted(link))) {
      stableFrom[link] = Links.NEVER;
    } else {
      stableFrom[link] =
          Math.max(time, born + Limits.wholeTime(plan.stableAge(plan.initial().link(link))));
    }
  }

  void endEpoch(long horizon) {
    for (int link = links.nextUp(0); link < stableFrom.length; link = links.nextUp(link + 1)) {
      scanUpTo(link, horizon);
    }
  }

  private void scanUpTo(int link, long until) {
    if (links.isUp(link)) {
      long start = Math.max(from, scannedUntil[link]);
      long split = Math.max(start, Math.min(until, stableFrom[link]));
      if (start < split) {
        scan(link, start, split, false);
      }
      if (split < until) {
        stableScans++;
        scan(link, split, until, true);
      }
    }
  }

  private void scan(int link, long start, long until, boolean isStable) {
    int source = graph.source(link);
    int target = graph.target(link);
    double harmless =
        isStable
            ? Math.min(stable.skew(), Math.min(gradient.harmless(link), catchUp.harmless(link)))
            : Math.min(local.skew(), gradient.bound(link));
    double peak = -1;
    long peakTime = start;
    int one = clocks.segmentAt(source, start);
    int other = clocks.segmentAt(target, start);
    for (long time = start; time < until; ) {
      long oneEnd = clocks.until(source, one);
      long otherEnd = clocks.until(target, other);
      long end = Math.min(until, Math.min(oneEnd, otherEnd));
      if (time < end && clocks.judged(one) && clocks.judged(other)) {
        double early = clocks.offsetAt(one, time) - clocks.offsetAt(other, time);
        double late = clocks.offsetAt(one, end) - clocks.offsetAt(other, end);
        if (isStable) {
          settled.add(time, early, end, late);
        }
        if (Math.abs(early) > peak || Math.abs(late) > peak) {
          peak = Math.max(Math.abs(early), Math.abs(late));
          peakTime = Math.abs(early) == peak ? time : end;
        }
        // Most stretches cannot set a record for the network.
        if (Math.abs(early) > harmless || Math.abs(late) > harmless) {
          note(link, time, early, isStable);
          note(link, end, late, isStable);
          noteExcess(link, time, early, end, late, isStable);
        }
      }
      time = end;
      one += oneEnd == end ? 1 : 0;
      other += otherEnd == end ? 1 : 0;
    }
    peaks.note(link, peak, peakTime);
    stablePeaks.note(link, isStable ? peak : -1, peakTime);
  }

  private void note(int link, long time, double lead, boolean isStable) {
    SkewPeak peak = peak(link, time, lead);
    local = local.max(peak);
    if (isStable) {
      stable = stable.max(peak);
      gradient.note(link, peak);
      catchUp.note(link, peak);
    }
  }

  private void noteExcess(
      int link, long start, double early, long end, double late, boolean isStable) {
    double bound = gradient.bound(link);
    long last = end;
    if (Math.abs(late) <= bound) {
      if (Math.abs(early) <= bound) {
        return;
      }
      last =
          start
              + (long)
                  ((double) (end - start) * (early - Math.copySign(bound, early)) / (early - late));
    }
    lastExcess = Math.max(lastExcess, last);
    lastStableExcess = isStable ? Math.max(lastStableExcess, last) : lastStableExcess;
    if (links.bornAt(link) != Links.ALWAYS) {
      longestSettling = Math.max(longestSettling, last - links.bornAt(link));
    }
  }

  private SkewPeak peak(int link, long time, double lead) {
    return lead >= 0
        ? new SkewPeak(lead, time, graph.source(link), graph.target(link))
        : new SkewPeak(-lead, time, graph.target(link), graph.source(link));
  }
}
