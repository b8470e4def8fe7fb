import { totalWeight, type Budget, type Random } from "@setpack/core/internal";
import { Extractor, pricesOfPart } from "../../program/extractor.js";
import { Selection } from "../../program/selection.js";
import { priced, type Priced } from "./core.js";
import { Region } from "./region.js";
import { NEIGHBOURHOODS } from "./tuning.js";

/** How a neighbourhood is searched. */
export interface PartSolver {
  /** How many sets the next one should have. */
  size(): number;
  /** A solution of the part that weighs at least so much, or null. */
  solve(part: Priced, least: number, budget: Budget): Int32Array | null;
}

/**
 * Large neighbourhood search (Shaw, 1998): it frees some chosen sets that stand in each other's way, and chooses anew among
 * the sets that then fit. An equal solution is taken too, so that it can cross a plateau. It is valid for every program,
 * and needs a solution to start from.
 */
export function searchNeighbourhoods(
  whole: Priced,
  start: Int32Array,
  solver: PartSolver,
  random: Random,
  budget: Budget,
): Int32Array {
  const { program, prices, spread } = whole;
  const selection = new Selection(program, start);
  const extractor = new Extractor(program);
  const region = new Region(whole, selection, random);
  while (program.setCount > 0 && !budget.spend(NEIGHBOURHOODS.setUpSteps)) {
    const { freed, sets } = region.free(Math.min(program.setCount, solver.size()), budget);
    const part = extractor.extract(sets, selection.loads);
    const found = solver.solve(
      priced(part.program, pricesOfPart(part, prices), spread),
      totalWeight(program, freed),
      budget,
    );
    for (const set of found?.map((index) => sets[index]) ?? freed) selection.flip(set);
  }
  return selection.sets();
}
