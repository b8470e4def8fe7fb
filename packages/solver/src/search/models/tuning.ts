// Temperatures and reaches are in units of the spread: the size of a reduced cost at which a set is seldom in doubt.

/** The sets that the searches for models work on. */
export const CORE = {
  /** The spread is the size of the reduced cost whose rank is this many times the chosen sets and the priced rows. */
  spreadRank: 1.2,
  leastSpread: 0.25,
  /** A set is kept if its reduced cost is within so many spreads, or if it is among the best few of a row that needs one. */
  reach: 3,
  keptForNeeds: 4,
};

/** Belief propagation with limits. */
export const PROGRAM_BELIEF = {
  /** The temperature is drawn from this range. */
  softness: { least: 0.2, most: 0.45 },
  noise: 0.1,
  totalReinforcement: 1.5,
  plannedShare: 0.85,
  /** A row is counted out if its sets times its upper limit are at most this, and its limit at most the second. */
  mostCells: 1 << 18,
  widestRow: 2000,
  /** Odds beyond these count as decided. */
  decidedOdds: 1e4,
};

/** Ejection chains through states that break rows. */
export const REPAIR_CHAINS = {
  styles: {
    overfull: { hot: 0.35, cold: 0.06, isStrict: false },
    strict: { hot: 0.15, cold: 0.02, isStrict: true },
  },
  longest: 12,
  /** A broken row's penalty grows by this factor at each review, and the others' fall so that about so many stay broken. */
  growth: 1.04,
  brokenRows: 1,
  stepsPerReview: 1 << 14,
  /** With more sets, a best solution is copied only at a review. */
  mostSetsToCopy: 30_000,
};
