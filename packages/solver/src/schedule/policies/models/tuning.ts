/** When the prices of a model move. */
export const SIGNED_PRICES = {
  /** The opening may take this share of the budget, and has room for about so many stages. */
  openingShare: 0.38,
  stages: 7,
  laterShare: 0.08,
};

/** When branch and cut runs on a model. */
export const TREE_SHARE = {
  /**
   * With at most so many rows, it goes first until it has branched for these steps, but for at most
   * this share of the budget. Any tiny kernel gets the brief steps.
   */
  opening: { rows: 1500, treeSteps: 1.5e8, share: 0.55, briefSteps: 1e6 },
  /** Its first linear program must fit in this share of the steps ahead. At first it is taken to need so many passes. */
  rootShare: 0.8,
  setUpPasses: 150,
  /** Its copies of a larger kernel would take too much memory. */
  mostEntries: 2e7,
  /** While the end is in sight, by whether all amounts are 1 and how far it is, and if even its root is out of reach. */
  shares: {
    inSight: 4,
    unit: { atRoot: 2, gaining: 1, idle: 0.7 },
    knapsacks: { atRoot: 0.4, gaining: 0.4, idle: 0.12 },
    outOfReach: 0.02,
  },
  /** It counts as gaining for this many times the steps that it took to its last gain, and these. */
  patience: { factor: 1, steps: 1.5e8 },
  /** A gain closes this share of the gap. */
  realGain: 0.1,
  /** A tree of up to so many times the steps ahead is in sight, where those count as at most the second. */
  optimism: 1.5,
  reach: 1e11,
  slice: 1e7,
};

/** The rounds of search on a model. */
export const PROGRAM_ROUNDS = {
  /** The first round of each search, and how much longer each next one is. */
  first: { passes: 100, steps: 4e6 },
  growth: 2,
  /** A search's claim to the time is multiplied by these after a round with a gain and without, and kept within the range. */
  reward: 2.5,
  blame: 0.6,
  /** Runs of belief propagation differ widely, so its next may win however many have lost. */
  claims: { least: 0.1, leastForBelief: 0.5, most: 10 },
  /** With room for fewer first rounds than this, the first search takes this share of it all. */
  fewestRounds: 6,
  onlyRoundShare: 0.9,
  /** A round is not begun with room for fewer passes. */
  passesNeeded: 12,
};
