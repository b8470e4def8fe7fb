/** Exact reductions. */
export const REDUCTIONS = {
  /** Copying and compacting cannot be interrupted, so they are begun only if the budget holds so many passes. */
  passesToSetUp: 10,
  /** Rules are tried for so many passes, but within these steps. After that they must earn their steps by removals. */
  trial: { passes: 4, leastSteps: 4e6, mostSteps: 1.5e7, hurriedSteps: 1e6 },
  /** The steps that one removal earns while the rules are patient. */
  stepsPerRemoval: 20_000,
  /**
   * Patience lasts for a share of the budget, and past so many steps for a smaller one, so as not to delay the prices.
   * With room for fewer passes than are needed, a run is hurried and has none.
   */
  patience: { share: 0.2, steps: 1.5e8, longShare: 0.067, passesNeeded: 800 },
  /** After that they go on only at a pace that would remove every set within so many passes. */
  passesToRemoveAll: 200,
  /** Elements and sets take turns of this many, so that a trial samples both. */
  turn: 256,
  /** In a large system, a kernel that is smaller by less than this share does not repay its building. */
  leastUsefulShare: { usual: 0.02, hurried: 0.8 },
  /** A system is large if a pass over it takes so many steps. */
  largeSteps: 2e5,
  /** Sets grow no larger by folding, which keeps a long chain of folds linear. */
  largestFold: 200,
  /** A set with more entries in its elements' lists is most unlikely to outweigh them all. */
  mostRivalsToOutweigh: 400,
};

/** Maximal cliques as elements. */
export const CLIQUES = {
  /** They are sought if this share of so many elements can grow, */
  samples: 200,
  leastWeakShare: 0.05,
  /** and if listing the rivals of a set reads at most so many entries. */
  mostVisitsPerSet: 600,
  /** The search is given up after so many passes and steps, or once the graph or the cliques outgrow these sizes. */
  passes: 40,
  leastSteps: 2e7,
  mostGraphBytes: 128 << 20,
  mostGrowth: 4,
  mostEntries: 2e7,
};

/** Breadth-first numbering. */
export const RENUMBERING = {
  /** Of so many elements, most must have sets whose numbers differ by this part of all. */
  samples: 200,
  farPart: 0.1,
};

/** Reductions of models with limits. */
export const PROGRAM_REDUCTIONS = {
  /** Another round of all rules follows one that decided this share of the open sets. */
  leastRoundShare: 0.02,
  /** If a pass takes so many steps, a kernel that is smaller by less than this share does not repay its building. */
  largeSteps: 1e6,
  leastUsefulShare: 0.05,
};
