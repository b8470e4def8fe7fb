/** Coordinate descent on the smoothed bound. */
export const PRICE_DESCENT = {
  /** The first softness, as a share of a typical weight. A warmer start is slower and ends no lower. */
  firstSoftness: 0.11,
  cooling: 0.54,
  /** The share of a stage's change in the prices that the next stage is expected to repeat. */
  momentum: 0.42,
  firstSweeps: 5,
  /** Under a limit that is short for the system, so few still halve the gap of the first bound. */
  fewestSweeps: 2,
  /** A set is left out of a stage if its share is below e to the minus this. */
  negligibleExponent: 18,
  /** Prices move further in a longer stage, so that exponent grows with this power of its sweeps. */
  widening: 0.3,
  /** A stage copies the sets that matter if they are less than this share, since that costs about three sweeps. */
  largestWorkingShare: 0.6,
  /** A descent ends at a stage that lowers the bound by less than this share of the gap. */
  leastStageGain: 0.005,
  fewestStages: 4,
  mostStages: 60,
  /** In units of weight. Below it, a descent no longer goes on just because it is warm. */
  leastSoftness: 1e-3,
  /** Another descent, this many times as slow, follows one that closed this share of the gap. It starts softer again. */
  slowdown: 4,
  leastDescentGain: 0.02,
  reheating: 50,
  /** A wider gap than this share of the bound is mostly the fault of the packing or the relaxation. */
  widestGap: 0.06,
  /** How far a step goes past the optimum of its coordinate, as a share of the step. Large sets bear less. */
  overshoot: { most: 0.6, least: 0.25, fullUpToSize: 4 },
};

/** Cliques whose sets are used more than once in all. */
export const VIOLATED_CLIQUES = {
  /** A clique must hold this much more than one whole share to be worth a price. */
  leastExcess: 0.02,
  /** They are sought at this share of the first softness, among the sets whose share is at least so far from 0 and 1. */
  softness: 0.16,
  leastShare: 0.03,
  /** The prices settle for so many sweeps before each search, and so many searches precede each descent. */
  sweeps: 12,
  searchesPerDescent: 3,
  /** Another descent follows one that closed this share of the gap, while the entries have grown less than this. */
  leastDescentGain: 0.02,
  mostGrowth: 3,
  /** The search for cliques allocates, so each of its steps takes as long as this many of a sweep. */
  stepCost: 3,
};

/** The descent for models with limits. What is not said here is as in `PRICE_DESCENT`. */
export const SIGNED_DESCENT = {
  firstSoftness: 0.3,
  cooling: 0.55,
  momentum: 0.4,
  firstSweeps: 8,
  fewestSweeps: 2,
  mostSweeps: 500,
  stages: { fewest: 7, most: 16 },
  /** A Newton step is so many times too long, and changes no odds by more than e to this unless the load is that far off. */
  overshoot: 1.3,
  reach: 1.5,
  leastStageGain: 0.01,
  leastDescentGain: 0.02,
  widestGap: 0.03,
  slowdown: 4,
  reheating: 16,
};
