/** When the prices of a model move. */
export const SIGNED_PRICES = {
  /** The opening may take this share of the budget, and has room for about so many stages. */
  openingShare: 0.38,
  stages: 7,
  laterShare: 0.08,
};

/** When branch and cut runs on a model. */
export const TREE_SHARE = {
  /** With at most so many rows, it goes first until it has a tree, but for at most this share of the budget. */
  opening: { rows: 1500, share: 0.6 },
  /** Without locality the factors of a basis fill in, and the simplex method slows with the cube of the rows. */
  mostTangledRows: 1500,
  mostLocalRows: 60_000,
  /** While there is no solution or the end is in sight, while it gains, otherwise, and if even its root is out of reach. */
  shares: { inSight: 6, gaining: 2, idle: 0.5, intractable: 0.02 },
  /** It counts as gaining for this many times the steps that it took to its last gain, and these. */
  patience: { factor: 1, steps: 1.5e8 },
  /** A gain closes this share of the gap. */
  realGain: 0.1,
  optimism: 3,
  longestSlice: 1e7,
};

/** The rounds of search on a model. */
export const PROGRAM_ROUNDS = {
  /** The first round of each search, and how much longer each next one is. */
  first: { passes: 100, steps: 4e6 },
  growth: 2,
  /** A search's claim to the time is multiplied by these after a round with a gain and without, and kept within the range. */
  reward: 2.5,
  blame: 0.6,
  claims: { least: 0.1, most: 10 },
  /** With room for fewer first rounds than this, the first search takes this share of it all. */
  fewestRounds: 6,
  onlyRoundShare: 0.9,
  /** A round is not begun with room for fewer passes. */
  passesNeeded: 12,
};
