package io.gradsync.nodes.gradient;

import io.gradsync.harness.plan.Plan;
import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.EdgeChange;
import io.gradsync.nodes.api.InsertEdge;
import io.gradsync.nodes.api.NodeContext;
import io.gradsync.nodes.api.Synchronizer;

/** Deliberately broken gradient algorithms. Each claims all that the real one does. */
public enum Mutant {
  NO_FAST_TRIGGER {
    @Override
    Triggers triggers(NodeContext node) {
      return new OnePassTriggers(node.parameters(), node.linkCount()) {
        @Override
        public int fastLevel() {
          return 0;
        }
      };
    }
  },
  NO_SLOW_TRIGGER {
    @Override
    Triggers triggers(NodeContext node) {
      return new OnePassTriggers(node.parameters(), node.linkCount()) {
        @Override
        public int slowLevel() {
          return 0;
        }
      };
    }
  },
  LEVEL_ZERO_IN_TRIGGERS {
    @Override
    Triggers triggers(NodeContext node) {
      return new TriggersFromLevelZero(node);
    }
  },
  OVERSTATED_MAX_ESTIMATE {
    @Override
    void tamper(Beacon beacon) {
      beacon.set(BeaconLayout.MAX, beacon.get(BeaconLayout.MAX) + 600_000);
    }
  },
  MAX_ESTIMATE_NOT_PASSED_ON {
    @Override
    void tamper(Beacon beacon) {
      beacon.set(BeaconLayout.MAX, beacon.get(BeaconLayout.LOGICAL));
    }
  },
  BIASED_ESTIMATES {
    @Override
    void tamper(Beacon beacon) {
      beacon.set(BeaconLayout.LOGICAL, beacon.get(BeaconLayout.LOGICAL) - 900_000);
    }
  },
  FOLLOWER_USES_OTHER_TIMES {
    @Override
    InsertEdge tamper(InsertEdge message) {
      return new InsertEdge(
          message.leader(),
          message.follower(),
          message.earliestStart(),
          1.01 * message.skewEstimate());
    }
  },
  FOLLOWER_RISES_ON_RECEIPT {
    @Override
    Insertion insertion(NodeContext node, InsertionRules rules) {
      return new Insertion(node, rules) {
        @Override
        void onInsertEdge(long now, Edge edge, InsertEdge message) {
          super.onInsertEdge(now, edge, message);
          raise(now, edge, new EdgeChange.Raised(1, 1));
        }
      };
    }
  },
  SKIPS_LEVELS {
    @Override
    Insertion insertion(NodeContext node, InsertionRules rules) {
      return new Insertion(node, rules) {
        @Override
        void raise(long now, Edge edge, EdgeChange.Raised state) {
          super.raise(now, edge, new EdgeChange.Raised(EdgeChange.ALL_LEVELS, 1));
        }
      };
    }
  },
  KEEPS_LEVELS_ACROSS_FAILURE {
    @Override
    Insertion insertion(NodeContext node, InsertionRules rules) {
      return new Insertion(node, rules) {
        private final int[] levels = new int[node.linkCount()];

        @Override
        void onDropped(Edge edge) {
          levels[edge.index] = edge.level;
          super.onDropped(edge);
        }

        @Override
        void onAdmitted(long now, Edge edge) {
          super.onAdmitted(now, edge);
          if (levels[edge.index] > 0) {
            raise(now, edge, new EdgeChange.Raised(levels[edge.index], 1));
          }
        }
      };
    }
  },
  LEADER_NEVER_SENDS {
    @Override
    Insertion insertion(NodeContext node, InsertionRules rules) {
      return new Insertion(node, rules) {
        @Override
        void onBeaconTime(long now, Edge edge, SkewEstimate skewEstimate) {}
      };
    }
  },
  FOLLOWER_NEVER_LISTENS {
    @Override
    Insertion insertion(NodeContext node, InsertionRules rules) {
      return new Insertion(node, rules) {
        @Override
        void onInsertEdge(long now, Edge edge, InsertEdge message) {}
      };
    }
  },
  INSERTS_AT_ONCE {
    @Override
    Insertion insertion(NodeContext node, InsertionRules rules) {
      return new Insertion(node, null);
    }
  },
  JUMPS_TO_THE_MAXIMUM {
    @Override
    GradientSettings settings(GradientSettings real) {
      return real.withResetThreshold(0);
    }
  },
  SLOW_TO_TURN_FAST {
    @Override
    GradientSettings settings(GradientSettings real) {
      return new GradientSettings(
          real.insertion(),
          20 * real.iota(),
          real.skewEstimate(),
          false,
          0,
          0,
          real.resetThreshold());
    }
  },
  NEVER_CATCHES_UP {
    @Override
    GradientSettings settings(GradientSettings real) {
      return new GradientSettings(
          real.insertion(),
          Double.MAX_VALUE,
          real.skewEstimate(),
          false,
          0,
          0,
          real.resetThreshold());
    }
  };

  /** The plan with this algorithm in place of its own. */
  public Plan in(Plan plan) {
    return plan.withAlgorithm(
        new GradientAlgorithm(plan.parameters(), settings(plan.settings())) {
          @Override
          public Synchronizer start(NodeContext node) {
            return new TamperedNode((GradientNode) super.start(node), Mutant.this);
          }

          @Override
          Triggers triggers(NodeContext node) {
            return Mutant.this.triggers(node);
          }

          @Override
          Insertion insertion(NodeContext node, InsertionRules rules) {
            return Mutant.this.insertion(node, rules);
          }
        });
  }

  GradientSettings settings(GradientSettings real) {
    return real;
  }

  Triggers triggers(NodeContext node) {
    return new OnePassTriggers(node.parameters(), node.linkCount());
  }

  Insertion insertion(NodeContext node, InsertionRules rules) {
    return new Insertion(node, rules);
  }

  void tamper(Beacon beacon) {}

  InsertEdge tamper(InsertEdge message) {
    return message;
  }
}
