/** Branch and cut on programs. */
export const PROGRAM_TREE = {
  /** It starts again on the sets that are left, if reduced costs rule out all but this share and little of it is done. */
  restart: { openShare: 0.4, mostProgress: 0.25 },
  /** The first dive may take this many times the steps of the root, or the second after a gain, and these. */
  dive: { ofRoot: 1.5, afterGain: 0.1, steps: 3e6 },
  /** A plunge takes up a sibling whose bound is in this top share of the gap, for up to so many nodes. */
  plunge: { share: 0.4, nodes: 40 },
  /** Once its open nodes take about so many bytes, it goes depth first. */
  mostBytes: 1 << 26,
  /** An iteration of the simplex method takes at most so many steps while the factors are sparse. */
  sparseIteration: 5e4,
};

/** The choice of a branch. */
export const BRANCHING = {
  /** It branches on pairs of rows if this share of the rows take exactly one set, and the sets hold so many rows. */
  pairs: { leastExactShare: 0.5, leastMeanSize: 2.5, slots: 1 << 16 },
  /** Strong branching tries so many branches at the root and at last, each for so many iterations. */
  trials: { atRoot: 24, fewest: 5, iterations: 40 },
  /** It may take this share of all iterations, and so many more. */
  trialShare: 0.5,
  freeIterations: 3000,
};

/** Gomory cuts. */
export const GOMORY_CUTS = {
  /** A row of the inverse serves if its entries are multiples of one over at most this. */
  largestDenominator: 12,
  /** A cut has at most so many rows behind it, entries, and no larger factor. */
  mostRows: 60,
  mostEntries: 400,
  largestFactor: 1000,
  leastViolation: 0.02,
  /** Another round follows one that closed this share of the gap, taken as at most the second share of the bound. */
  leastRoundGain: 0.02,
  widestGap: 0.002,
  mostRounds: 30,
};

/** Branch and cut on neighbourhoods. */
export const PART_PROVER = {
  firstSets: 40,
  fewestSets: 16,
  /** A neighbourhood that is solved within its steps makes the next larger, and any other makes it smaller. */
  steps: 8e6,
  growth: 1.12,
  shrinkage: 1.25,
  /** One that takes less than this share of them makes the next larger by the second factor. */
  easyShare: 0.1,
  easyGrowth: 1.4,
  /** The steps grow by this factor after each one without a gain. */
  patience: 1.01,
};

/** Implicit enumeration of partitions. */
export const EXACT_COVER = {
  /** It needs few rows, and room for a list of sets at each depth. For a proof, a solution must have few sets. */
  mostRows: 256,
  mostMeanDepth: 12,
  mostCells: 8e6,
  /** Its steps for each one of the tree's: at first, if it expects to end sooner, and otherwise. */
  shares: { first: 1, ahead: 6, behind: 0.1 },
  /** Before the cuts and the dive, it gets this many times the steps of the root, unless the sets are more. */
  headStart: { ofRoot: 5, mostSets: 20_000 },
  stepsToJudge: 3e7,
  /** It is never ahead if it expects to need more steps than this. */
  reach: 1e11,
};
