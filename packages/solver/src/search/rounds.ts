// Turns searches into methods. A slice of such a method is one round: one run of the search, and what follows it.
import { Packing, totalWeight, type Budget } from "@setpack/core/internal";
import { passSteps, stepsAhead } from "../budget/work-estimate.js";
import { FINISHED, type Method, type MethodContext, type Slice, type Status } from "../method/method.js";
import { Elite } from "../store/elite.js";
import type { Incumbent } from "../store/incumbent.js";
import { ConflictWeighting } from "./conflict-weighting.js";
import { descend } from "./descent.js";
import { recombine } from "./recombine.js";
import { SearchContext, WHOLE } from "./search-context.js";
import { searchWithin, type Search } from "./search.js";
import { onShortlist, shortlistNoise, shortlistShare } from "./shortlist.js";
import { CONFLICT_GRAPH, CONFLICT_WEIGHTING, SEARCH_ROUND } from "./tuning.js";

/** What the searches of one thread share from round to round. */
interface Shared {
  readonly incumbent: Incumbent;
  readonly context: SearchContext;
  readonly elite: Elite;
  weighting?: ConflictWeighting;
}

interface Needs {
  readonly conflictGraph?: "adjacency" | "lists";
}

const sharedByContext = new WeakMap<MethodContext, Shared>();

/** A search that owes little to its start, so that its results can be compared with those of others. */
export function builder(name: string, search: Search, needs: Needs = {}): Method {
  return roundMethod(name, (shared, slice) => {
    const { incumbent, context } = shared;
    const shortlisted = shortlistShare(incumbent.system) < 1;
    if (!shortlisted && !meet(needs, context, slice.budget)) return FINISHED;
    const sampled = shortlisted ? onShortlist(search, shortlistNoise(incumbent)) : search;
    const found = sampled(context, incumbent.sets, allowance(shared, slice));
    return found ? { weight: adopt(shared, found, slice.budget) } : FINISHED;
  });
}

/** A search that works on the best packing. */
export function refiner(name: string, search: Search, needs: Needs = {}): Method {
  return roundMethod(name, (shared, slice) => {
    const { incumbent, context } = shared;
    const found =
      meet(needs, context, slice.budget) && search(context, incumbent.sets, allowance(shared, slice));
    if (found) incumbent.drift(found);
    return found ? {} : FINISHED;
  });
}

/** Runs a search on the union of the elite packings, as in tour merging (Cook and Seymour, 2003). */
export function merger(name: string, search: Search): Method {
  return roundMethod(name, (shared, slice) => {
    const { incumbent, context, elite } = shared;
    const union = elite.union(incumbent.system.setCount);
    const found = searchWithin(search, union, context, incumbent.sets, allowance(shared, slice));
    if (found) adopt(shared, found, slice.budget);
    return {};
  });
}

/** Adds up the gains that two threads have made at the same time. */
export const recombination = roundMethod("recombination", (shared, { rival, budget }) => {
  if (rival)
    crossOver(
      shared,
      shared.incumbent.sets,
      rival,
      budget.slice(SEARCH_ROUND.joiningPasses * passSteps(shared.incumbent.system)),
    );
  return {};
});

/** Polishes the best packing. It needs no set-up, so it can use a budget that is too small for any other search. */
export const descent = roundMethod("descent", ({ incumbent }, { budget }) => {
  const packing = new Packing(incumbent.system, incumbent.sets);
  descend(packing, budget);
  incumbent.drift(packing.sets());
  return {};
});

/** Conflict weighting, which goes on from slice to slice, since its penalties take long to build up. */
export const conflictWeighting = roundMethod("conflict-weighting", (shared, slice) => {
  const { incumbent, context } = shared;
  const graph = context.graph(slice.budget.share(CONFLICT_GRAPH.share.lists));
  if (!graph || graph.neighbors.length > 2 * CONFLICT_WEIGHTING.mostConflicts) return FINISHED;
  const search = (shared.weighting ??= new ConflictWeighting(graph, context.random));
  search.run(allowance(shared, slice));
  incumbent.offer(search.best);
  return { weight: totalWeight(incumbent.system, search.best) };
});

function roundMethod(name: string, round: (shared: Shared, slice: Slice) => Status): Method {
  return {
    name,
    start(methodContext) {
      const shared = sharedByContext.get(methodContext) ?? createShared(methodContext);
      sharedByContext.set(methodContext, shared);
      return (slice) => {
        if (slice.prices) shared.context.prices = slice.prices.guide;
        shared.context.region = slice.region ?? WHOLE;
        return round(shared, slice);
      };
    },
  };
}

function createShared({ incumbent, random }: MethodContext): Shared {
  const { system } = incumbent;
  const context = new SearchContext(system, new Float64Array(system.elementCount), random);
  context.onInterim = (sets) => incumbent.offer(sets);
  return { incumbent, context, elite: new Elite() };
}

/** The graph serves every later round, so it is paid from the whole budget and not from this round's effort. */
function meet({ conflictGraph }: Needs, context: SearchContext, budget: Budget): boolean {
  if (!conflictGraph) return true;
  const share = budget.share(CONFLICT_GRAPH.share[conflictGraph]);
  return (conflictGraph === "lists" ? context.conflicts(share) : context.graph(share)) !== null;
}

/** The budget of the search itself, which leaves enough to take in its result. */
function allowance({ incumbent }: Shared, { effort, budget }: Slice): Budget {
  const { share, passes } = SEARCH_ROUND.reserve;
  const reserve = share + (passes * passSteps(incumbent.system)) / (stepsAhead(budget) + 1);
  return budget.share(Math.max(1 / 2, 1 - reserve), effort);
}

/** Polishes a packing and recombines it with the incumbent. Returns its own weight. */
function adopt(shared: Shared, found: Int32Array, budget: Budget): number {
  const { incumbent } = shared;
  const rival = incumbent.sets;
  const passes = stepsAhead(budget) / passSteps(incumbent.system);
  if (passes < SEARCH_ROUND.polishingPasses.safe) incumbent.drift(found);
  if (passes < SEARCH_ROUND.polishingPasses.fewest) return totalWeight(incumbent.system, found);
  const packing = new Packing(incumbent.system, found);
  descend(packing, budget);
  const most = SEARCH_ROUND.recombinationPasses * passSteps(incumbent.system);
  crossOver(shared, rival, packing.sets(), budget.slice(most));
  return packing.weight;
}

function crossOver({ incumbent, elite }: Shared, rival: Int32Array, sets: Int32Array, budget: Budget): void {
  const { system } = incumbent;
  incumbent.drift(sets);
  elite.add(sets, totalWeight(system, sets));
  if (incumbent.solved || budget.exhausted()) return;
  const child = recombine(system, sets, rival, budget);
  if (child) incumbent.drift(child);
}
