// Temperatures and reaches are in units of the spread: the size of a reduced cost at which a set is seldom in doubt.

/** The sets that the searches for models work on. */
export const CORE = {
  /** The spread is the size of the reduced cost whose rank is this many times the chosen sets and the priced rows. */
  spreadRank: 1.2,
  leastSpread: 0.25,
  /** A set is kept if its reduced cost is within so many spreads, or if it is among the best few of a row that needs one. */
  reach: 3,
  keptForNeeds: 4,
  /** A round may widen the spread to this share of the gap for each chosen set, or by this factor for each round that failed. */
  widening: { ofGap: 1, withoutSolution: 4 },
};

/** Belief propagation with limits. */
export const PROGRAM_BELIEF = {
  /** The first temperature. Each later run draws one within this factor of that of the best run so far, and within the range. */
  warmth: { first: 0.5, factor: 1.6, least: 0.15, most: 3 },
  noise: 0.3,
  totalReinforcement: 2.5,
  /** The sweeps of the first run. Each round has this many times as many as the last. */
  sweeps: 40,
  sweepGrowth: 1.25,
  /** The steps of the repair, as a share of those of the sweeps. */
  repairShare: 0.15,
  /** A row is counted out if its sets times its upper limit are at most this, and its limit at most the second. */
  mostCells: 1 << 20,
  widestRow: 4000,
  /** In a row with a limit of at least this, sets with odds beyond the second are left out of the count. */
  narrowRow: 8,
  sureOdds: 1e4,
  /** So many loads next to a priced limit are worth something at any price. */
  leastSpan: 20,
  /** A run ends when all odds are beyond these. Reinforcement changes none by more than e to the second. */
  decidedOdds: 1e4,
  strongestField: 10,
};

/** Ejection chains through states that break rows. */
export const REPAIR_CHAINS = {
  styles: {
    overfull: { hot: 0.35, cold: 0.06, isStrict: false, penalty: 1 },
    mending: { hot: 0.05, cold: 0.05, isStrict: false, penalty: 5 },
    blind: { hot: 0.5, cold: 0.2, isStrict: false, penalty: 1 },
    polishing: { hot: 0.02, cold: 0.02, isStrict: true, penalty: 1 },
    strict: { hot: 0.15, cold: 0.02, isStrict: true, penalty: 1 },
  },
  longest: 12,
  /** A broken row's penalty grows by this factor at each review, and the others' fall so that about so many stay broken. */
  growth: 1.04,
  brokenRows: 1,
  /** After this share of a run without a solution, the factor is the second. */
  patience: 0.3,
  urgentGrowth: 1.15,
  stepsPerReview: 1 << 14,
  /** With more sets, a best solution is copied only at a review. */
  mostSetsToCopy: 30_000,
};

/** Large neighbourhood search. */
export const NEIGHBOURHOODS = {
  /** The blocker of a set is sought through the best priced of so many sets in a row. */
  draws: 4,
  setUpSteps: 5000,
  /** If a set is in this share of the rows, neighbourhoods go by reduced costs, shaken by up to so many spreads. */
  denseShare: 0.5,
  noise: { least: 0.2, most: 1.2 },
  /** Belief propagation gets a number of sets from this range, and so many sweeps. */
  belief: { fewestSets: 100, mostSets: 400, sweeps: 25 },
};

/** A plain packing with priced side rows. */
export const PRICED_PACKING = {
  mostRows: 20,
  mostRowShare: 0.05,
  /** Prices are multiples of one over this. */
  resolution: 1024,
  /** The first move of a price, as a share of that price or of the row's weight for each unit. */
  firstMove: 0.05,
  /** A round takes so many passes, but at most this share of the budget, and its repair takes this share more. */
  passes: 300,
  mostShare: 0.6,
  repairShare: 0.15,
};
