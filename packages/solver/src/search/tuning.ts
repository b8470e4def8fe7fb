/** Filling a packing in order. */
export const GREEDY_FILL = {
  /** With so many sets it first takes the best of them, this share as judged from a sample. */
  fewestSets: 20_000,
  firstShare: 0.15,
  samples: 200,
};

/** Simulated annealing. */
export const ANNEALING = {
  style: { discount: 0.9, heat: 0.04 },
  /** The last temperature, as a share of the first. Below it hardly a move is made. */
  finalTemperature: 0.2,
  /** A set is tried only if its price exceeds its weight by less than this many first temperatures. */
  hopelessExcess: 14,
  /** A packing is kept only after the first share of the run, or after the second if it has more than so many sets. */
  keeping: { from: 0.1, largeFrom: 0.9, largeSize: 1000 },
};

/** Belief propagation. */
export const BELIEF = {
  styles: {
    usual: { sharpness: 10, noise: 0.1 },
    sharp: { sharpness: 17, noise: 0.1 },
    soft: { sharpness: 6.5, noise: 0.2 },
  },
  /** The exponent of the reinforcement, summed over a whole budget. Less leaves sets undecided; more decides rashly. */
  totalReinforcement: 1.2,
  /** The share of the budget that the schedule is planned for. The rest is for a late finish and for rounding. */
  plannedShare: 0.8,
  /** Rounding can take this multiple of the time that the set-up took, which tells how fast the memory is. */
  roundingCost: 1.2,
  /** Small packings gain from variety between runs, so their noise is up to so many times stronger. */
  extraNoise: 10,
  smallPacking: 100,
  /** With so many sets, the odds are also rounded on the way: after so many passes, then at this share of the run. */
  interim: { sets: 200_000, passes: 10, share: 0.3 },
  /** With fewer passes than this, a run reinforces after every two sweeps, and otherwise after four. */
  hurriedPasses: 30,
  /** With more passes than this, a run reinforces later. */
  lingeringPasses: 250,
  /** A set is dropped at odds of `perPass` over the passes of the run, within this range. */
  hopelessOdds: { perPass: 0.03, least: 2e-5, most: 1e-2 },
  /** A run of fewer passes than this begins with that share of the sets, but at least the least. */
  liveShare: { passes: 40, least: 0.42 },
};

/** Tabu search. */
export const TABU = {
  styles: {
    wandering: { discount: 0.4, tenure: 10, fatigue: 0.04, push: 0.003, homing: 0, fresh: true },
    priced: { discount: 0.35, tenure: 10, fatigue: 0, push: 0.001, homing: 0, fresh: true },
    plain: { discount: 0, tenure: 10, fatigue: 0, push: 0.001, homing: 0, fresh: true },
    iterated: { discount: 0.3, tenure: 5, fatigue: 0.01, push: 0.06, homing: 0.7, fresh: true },
    refineIterated: { discount: 0.3, tenure: 5, fatigue: 0.01, push: 0.06, homing: 0.7, fresh: false },
    refine: { discount: 0.4, tenure: 10, fatigue: 0.04, push: 0.003, homing: 0.3, fresh: false },
  },
  /** Every so many moves, a quarter of all fatigue wears off. */
  recoveryMoves: 200,
  /** The chance in each move that a held set is let go. */
  releaseChance: 0.08,
  /** A pushed set is the best priced of this many. */
  pushDraws: 3,
};

/** Conflict weighting. */
export const CONFLICT_WEIGHTING = {
  /** Each move scans all sets, and the penalties take twice the memory of the conflict graph. */
  mostSets: 20_000,
  mostConflicts: 2e6,
  /** Penalties are cut to this share once their mean passes so much for each set. */
  keptPenalty: 0.3,
  meanPenaltyPerSet: 0.5,
};

/** The explicit conflict graph of the searches. */
export const CONFLICT_GRAPH = {
  /** Building it may take this share of the budget. */
  share: { adjacency: 0.85, lists: 0.2 },
  /** Beyond these, a scan of all sets per move is too slow, or the lists too large. */
  mostSets: 20_000,
  mostBytes: 128 << 20,
};

/** The descent that polishes each packing. */
export const DESCENT = {
  /** Swaps for a set of equal weight can open the way to a gain, so a descent outlasts this many passes without one. */
  idlePasses: 2,
};

/** The sample that is searched where there are far more sets than elements. */
export const SHORTLIST = {
  /** A shortlist has about this many sets for each element. */
  setsPerElement: 16,
  /** A system is shortlisted if it has so many sets, and that shrinks it by this factor. */
  fewestSets: 10_000,
  leastShrinkage: 3,
  /** The noise of all chosen sets together is this share of the weight, or of the gap if that is more. */
  noise: { ofWeight: 0.02, ofGap: 0.25 },
};

/** What surrounds every round of search. */
export const SEARCH_ROUND = {
  /** A search leaves this share of the budget and these passes for taking in its result, but at most half. */
  reserve: { share: 0.03, passes: 2 },
  /** With room for fewer passes, a packing is first handed in as it is, lest it come too late, or is not polished at all. */
  polishingPasses: { safe: 20, fewest: 4 },
  /** The most passes for recombining two packings, and for those of two threads, which may each hold half of the gain. */
  recombinationPasses: 20,
  joiningPasses: 100,
};

/** Ejection chains. */
export const CHAINS = {
  style: {
    kinds: [
      { length: 8, slack: 1.5, passes: 0 },
      { length: 30, slack: 2.5, passes: 50 },
      { length: 200, slack: 3.5, passes: 200 },
    ],
    hot: 0.25,
    cold: 0.004,
  },
  /** Cool enough to keep most of a packing that another search has built. */
  refining: { hot: 0.07, cold: 0.008 },
  passesForFullHeat: 100,
  /** With more rivals for each set, on average and counted once for each shared element, a step is too dear. */
  mostRivals: { building: 250, refining: 1000 },
  /** If a set meets a larger part of all, no change is local. */
  mostRivalPart: 0.1,
};
