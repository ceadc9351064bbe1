package io.gradsync.harness.monitor.scene;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.plan.Plan;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.topology.network.Graph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The skew on every link that is up, exact at all times: two piecewise linear clocks are farthest
 * apart at a breakpoint of one of them. All results are for the present epoch.
 */
public final class LinkSkews {
  /** The skew of a stable link, beside that link's bound. */
  public record Strain(SkewPeak peak, double bound) {}

  private final Plan plan;
  private final Graph graph;
  private final Clocks clocks;
  private final Links links;
  private final double[] bounds;

  /** Only for links that have changed within the epoch. */
  private final long[] scannedUntil;

  private final long[] stableFrom;
  private long from;

  private SkewPeak local = SkewPeak.NONE;
  private SkewPeak stable = SkewPeak.NONE;
  private @Nullable Strain tightest;
  private double tightestShare;
  private @Nullable Strain firstExcess;
  private long stableScans;
  private long lastExcess;
  private long lastStableExcess;
  private long longestSettling;

  LinkSkews(Plan plan, Clocks clocks, Links links) {
    this.plan = plan;
    this.clocks = clocks;
    this.links = links;
    graph = plan.graph();
    Map<LinkParameters, Double> boundOfKind = new HashMap<>();
    plan.initial()
        .linkKinds()
        .forEach(kind -> boundOfKind.put(kind, plan.pathBound(kind.weight())));
    bounds = new double[graph.linkCount()];
    Arrays.setAll(bounds, link -> requireNonNull(boundOfKind.get(plan.initial().link(link))));
    scannedUntil = new long[bounds.length];
    stableFrom = new long[bounds.length];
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

  /** The stable link that came closest to its bound, or went farthest beyond it. */
  public Optional<Strain> tightest() {
    return Optional.ofNullable(tightest);
  }

  /** The first breakpoint at which a stable link was beyond its bound. */
  public Optional<Strain> firstExcess() {
    return Optional.ofNullable(firstExcess);
  }

  /** How many stretches of time on stable links were held to their bounds. */
  public long stableScans() {
    return stableScans;
  }

  /** The last instant at which a link was beyond the bound for stable links, or -1. */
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

  void beginEpoch(long start) {
    from = start;
    local = SkewPeak.NONE;
    stable = SkewPeak.NONE;
    tightest = null;
    tightestShare = 0;
    firstExcess = null;
    stableScans = 0;
    lastExcess = -1;
    lastStableExcess = -1;
    longestSettling = 0;
  }

  /** Must be called before a link's state changes. */
  void catchUp(int link, long time) {
    scanUpTo(link, time);
    scannedUntil[link] = time;
  }

  /** Must be called after a link's state has changed. */
  void update(int link, long time) {
    if (!links.isUp(link) || (plan.insertsInStages() && !links.isInserted(link))) {
      stableFrom[link] = Links.NEVER;
    } else if (plan.insertsInStages()) {
      stableFrom[link] = time;
    } else if (links.upSince(link) != Links.ALWAYS) {
      double insertion = plan.longestInsertion(plan.initial().link(link));
      stableFrom[link] =
          (long) Math.min((double) Links.NEVER, (double) links.upSince(link) + insertion);
    }
  }

  void endEpoch(long horizon) {
    for (int link = 0; link < bounds.length; link++) {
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
            ? Math.min(stable.skew(), Math.min(1, tightestShare) * bounds[link])
            : Math.min(local.skew(), bounds[link]);
    // Most links cannot set a record, wherever the extremes of their two clocks fall.
    if (clocks.highest(source) - clocks.lowest(target) <= harmless
        && clocks.highest(target) - clocks.lowest(source) <= harmless) {
      return;
    }
    int one = clocks.segmentAt(source, start);
    int other = clocks.segmentAt(target, start);
    for (long time = start; time < until; ) {
      long oneEnd = clocks.until(source, one);
      long otherEnd = clocks.until(target, other);
      long end = Math.min(until, Math.min(oneEnd, otherEnd));
      if (time < end && clocks.judged(one) && clocks.judged(other)) {
        double early = clocks.offsetAt(one, time) - clocks.offsetAt(other, time);
        double late = clocks.offsetAt(one, end) - clocks.offsetAt(other, end);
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
  }

  private void note(int link, long time, double lead, boolean isStable) {
    double skew = Math.abs(lead);
    if (skew > local.skew()) {
      local = peak(link, time, lead);
    }
    if (!isStable) {
      return;
    }
    if (skew > stable.skew()) {
      stable = peak(link, time, lead);
    }
    if (skew > tightestShare * bounds[link]) {
      tightestShare = skew / bounds[link];
      tightest = new Strain(peak(link, time, lead), bounds[link]);
    }
    if (skew > bounds[link] + Scene.ROUNDING
        && (firstExcess == null || time < firstExcess.peak().time())) {
      firstExcess = new Strain(peak(link, time, lead), bounds[link]);
    }
  }

  private void noteExcess(
      int link, long start, double early, long end, double late, boolean isStable) {
    double bound = bounds[link];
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
    if (links.upSince(link) != Links.ALWAYS) {
      longestSettling = Math.max(longestSettling, last - links.upSince(link));
    }
  }

  private SkewPeak peak(int link, long time, double lead) {
    return lead >= 0
        ? new SkewPeak(lead, time, graph.source(link), graph.target(link))
        : new SkewPeak(-lead, time, graph.target(link), graph.source(link));
  }
}
