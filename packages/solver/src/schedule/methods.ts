// Every method of the solver but those on HiGHS, and the policy that gives each its time.
import { mix, Random } from "@setpack/core/internal";
import { cliquePrices, prices } from "../bounds/methods.js";
import { SignalWhen } from "../budget/signal.js";
import { frontierSearch } from "../exact/frontier/method.js";
import { branchAndBound } from "../exact/prover.js";
import type { Method } from "../method/method.js";
import { logImp } from "../search/log-imp.js";
import { BUILDERS, quickStart, REFINERS } from "../search/methods.js";
import { conflictWeighting, descent, merger, recombination } from "../search/rounds.js";
import type { Search } from "../search/search.js";
import { restore } from "../presolve/kernel.js";
import { SolutionStore } from "../store/solution-store.js";
import type { Policies } from "./core-shares.js";
import { branchAndBoundPolicy } from "./policies/branch-and-bound.js";
import { cliquePricesPolicy } from "./policies/clique-prices.js";
import { frontierPolicy } from "./policies/frontier.js";
import { logImpPolicy } from "./policies/log-imp.js";
import type { Situation } from "./policies/policy.js";
import { hasMemoryToSearch, Portfolio } from "./policies/portfolio.js";
import { pricesPolicy } from "./policies/prices.js";
import { runToEnd } from "./run-here.js";
import { Scheduler } from "./scheduler.js";
import { CERTIFICATE, GREEDY, PRESOLVE } from "./stages.js";

/** What the elite packings agree on meets nothing else in their union, so presolve fixes it and the rest is searched. */
const solveUnion: Search = ({ system, random }, start, budget) => {
  const warnings: string[] = [];
  const store = new SolutionStore(system, { progress() {}, warning: (text) => warnings.push(text) });
  store.original.offer(start);
  const scheduler = new Scheduler(store, budget, {
    cores: 1,
    policies: (situation) => ({
      search: new Portfolio(situation, { random }),
      others: [pricesPolicy(situation)],
    }),
    certificate: false,
    gap: 0,
    mayStall: false,
    signal: new SignalWhen(() => budget.exhausted()),
  });
  runToEnd(scheduler, METHODS, { seed: random.bits() >>> 0, clawNumber: Infinity });
  if (warnings.length > 0) throw new Error(warnings[0]);
  const { presolved, original } = store;
  // The kernel's packing may have moved on among equals, which the caller wants too.
  if (presolved) original.drift(restore(presolved.kernel, presolved.incumbent.sets));
  return original.sets;
};

const merge = merger("merge", solveUnion);

export const METHODS: readonly Method[] = [
  ...[GREEDY, ...PRESOLVE, CERTIFICATE].map(({ method }) => method),
  prices,
  cliquePrices,
  ...BUILDERS,
  quickStart,
  ...REFINERS,
  merge,
  recombination,
  descent,
  conflictWeighting,
  logImp,
  frontierSearch,
  branchAndBound,
];

/** The seed of the searches on a core. */
export function seedOf(seed: number, core: number): number {
  return core === 0 ? seed : mix(seed + core) >>> 0;
}

/** The first core runs every method. Further ones search with other seeds, or take over the prices if memory forbids that. */
export function policiesOf(situation: Situation, seed: number, sharesCore?: () => boolean): Policies {
  const random = new Random(mix(seedOf(seed, situation.core)) >>> 0);
  const search = new Portfolio(situation, { random, merge, sharesCore });
  const { core, cores, incumbent } = situation;
  const pricingCore = cores > 1 && !hasMemoryToSearch(1, incumbent.system) ? 1 : 0;
  const pricing = core === pricingCore ? [pricesPolicy(situation), cliquePricesPolicy(situation)] : [];
  const proving =
    core === 0 ? [frontierPolicy, logImpPolicy, branchAndBoundPolicy].map((of) => of(situation)) : [];
  return { search, others: [...pricing, ...proving] };
}
