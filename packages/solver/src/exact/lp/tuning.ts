/** The use of HiGHS's simplex method. */
export const SIMPLEX = {
  /** The heaviest set costs about this much: HiGHS's absolute tolerances are then small, and still above rounding. */
  largestCost: 2 ** 16,
  /** The simplex method pauses after this many seconds at first. Each pause loses a little, so they grow rarer. */
  firstPause: 0.15,
  longestPause: 0.6,
  /** New rows make HiGHS compute its steepest-edge weights afresh, which in a larger model takes longer than solving. */
  mostRowsForSteepestEdge: 1500,
};

/** Clique cuts. */
export const CLIQUE_CUTS = {
  /** Array entries that one round may read: some tens of milliseconds. */
  mostSteps: 2e7,
  /** Each set starts cliques with this many of its neighbours. */
  tries: 4,
  /** While there are this many clique cuts, which are sparse and strong, no others are sought. */
  plenty: 50,
};

/** {0, ½}-cuts. */
export const PARITY_CUTS = {
  /** Slack and odd shares must sum to less than this. At 1, the cut would not be violated at all. */
  mostLoss: 0.9,
  /** Longer sums give dense cuts, which slow the simplex method more than they help. */
  mostRows: 100,
  mostCuts: 500,
  /** Cuts from much the same rows do much the same job, so at most this part of a sum may have been used. */
  mostOverlap: 0.7,
};

/** Diving. */
export const DIVE = {
  /** One set is taken for about so many fractional ones: those that far apart hardly affect each other. */
  clusterSize: 60,
  /** A dive takes back so many steps that put the target out of reach before it gives up. */
  mostRetreats: 8,
};

/** Column generation. */
export const COLUMN_GENERATION = {
  /** A reduced cost below this part of a set's weight is rounding noise. */
  leastReducedCost: 1e-10,
  /** The model is trimmed when it has this many columns for each element. */
  mostColumnsPerElement: 12,
  /** Reduced costs are blurred by this part, so that the entering sets do not all crowd the cheapest elements. */
  noise: 0.2,
  /** The first working set has about so many sets for each element. */
  firstRounds: 3,
  /** A dive takes at most one fractional set at a time for so many that there are. */
  fractionalPerTaken: 20,
  /** A dive blurs shares by this part, so that no two dives are alike. */
  shareNoise: 0.05,
  /** A dive is quick and usually reaches the bound, so several are tried before anything else. */
  firstDives: 4,
  /** More sets than this are too many for one model. */
  mostCoreSets: 30_000,
  workingSetNodes: 100,
};

/** Branch and cut. */
export const BRANCH_AND_CUT = {
  /** A tree is given this many seconds before its pace is judged. */
  secondsToJudgeTree: 0.2,
  /** Cutting ends when so many rounds together close less than this part of the gap. */
  stallRounds: 3,
  stallPart: 0.1,
  /** It pays to start afresh, cuts and all, once prices rule out all but this part of the sets. */
  restartPart: 0.3,
  /** The fractional region is searched on its own if it is at most this part of the sets, with so many nodes. */
  regionPart: 0.5,
  regionNodes: 50,
  /** A set looks poor if its price exceeds its weight by this part. */
  poorReducedCost: 0.05,
  fewestSetsToWarmUp: 2000,
  /** A smaller component is searched in less time than a model takes to set up. */
  smallestModel: 30,
  /** Sets that have never been branched on are tried out, this many in a node and for this many iterations each. */
  mostTrials: 6,
  trialIterations: 30,
  /** Taking a set decides more than banning it, so that side is guessed to hold only this part of a node's tree. */
  takenPart: 0.35,
};
