import type { Method } from "../method/method.js";
import { annealing } from "./annealing.js";
import { beliefPropagation } from "./belief.js";
import { ejectionChains, hasFewRivals } from "./ejection-chains.js";
import { relativeGreedy } from "./relative-greedy.js";
import { builder, refiner } from "./rounds.js";
import { tabuSearch } from "./tabu.js";
import { ANNEALING, BELIEF, CHAINS, TABU } from "./tuning.js";

const ON_GRAPH = { conflictGraph: "lists" } as const;

export const chains: Method = {
  ...builder("chains", ejectionChains(CHAINS.style), { conflictGraph: "adjacency" }),
  suits: (system) => hasFewRivals(system, CHAINS.mostRivals.building),
};

export const refineChains: Method = {
  ...builder("refine-chains", ejectionChains({ ...CHAINS.style, ...CHAINS.refining }), {
    conflictGraph: "adjacency",
  }),
  suits: (system) => hasFewRivals(system, CHAINS.mostRivals.refining),
};

/** Stands in for the builders in a run that is too short for them. */
export const quickStart: Method = builder("relative-greedy", relativeGreedy);

/** The searches that build a packing afresh. They are first tried in this order. */
export const BUILDERS: readonly Method[] = [
  builder("belief", beliefPropagation(BELIEF.styles.usual)),
  chains,
  builder("tabu", tabuSearch(TABU.styles.wandering), ON_GRAPH),
  builder("annealing", annealing(ANNEALING.style)),
  builder("tabu-priced", tabuSearch(TABU.styles.priced), ON_GRAPH),
  builder("belief-sharp", beliefPropagation(BELIEF.styles.sharp)),
  builder("iterated", tabuSearch(TABU.styles.iterated), ON_GRAPH),
  builder("belief-soft", beliefPropagation(BELIEF.styles.soft)),
  builder("tabu-plain", tabuSearch(TABU.styles.plain), ON_GRAPH),
];

/** The searches that work on the best packing. They take turns, and one that gains goes again. */
export const REFINERS: readonly Method[] = [
  refineChains,
  refiner("refine-iterated", tabuSearch(TABU.styles.refineIterated), ON_GRAPH),
  refiner("refine-tabu", tabuSearch(TABU.styles.refine), ON_GRAPH),
];
