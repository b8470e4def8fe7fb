// Figures of runs on models, which may end without a solution. Each is a median over seeds.
import { beats } from "../models/check.js";
import { SAME_WEIGHT } from "../models/outcome.js";
import type { Facts, Run } from "../results.js";
import { proofSeconds } from "../statistics.js";
import { percent } from "./text.js";
import type { Cell, View } from "./view.js";

/** A run without a solution is worse than any with one. */
export function runCost({ feasible, weight }: Run): number {
  return feasible ? weight : Infinity;
}

export function costOf(cell: Cell): number {
  return cell.median(runCost);
}

export function isCheaper(cost: number, other: number): boolean {
  return beats("min", cost, other, SAME_WEIGHT);
}

/** As a result defines it. Infinity without a solution or a bound. */
export function modelGap(cell: Cell): number {
  return cell.median(({ feasible, weight, bound }) => {
    if (!feasible || bound === undefined) return Infinity;
    return bound === weight ? 0 : Math.abs(bound - weight) / Math.max(Math.abs(bound), Math.abs(weight));
  });
}

/** The share by which the cost lies above the reference's. Infinity without a solution. */
export function aboveBest({ best }: Facts, cell: Cell): number | undefined {
  if (best === undefined) return undefined;
  const cost = costOf(cell);
  return isCheaper(best, cost) || isCheaper(cost, best) ? (cost - best) / Math.abs(best) : 0;
}

/** The time to a proof under the limit that gets there first, among those up to the longest. Undefined without runs. */
export function timeToProof(
  view: View,
  facts: Facts,
  solver: string,
  longest = Infinity,
): number | undefined {
  const limits = view.limits(solver).filter((limit) => limit <= longest);
  const cells = limits.flatMap((limit) => view.cell(facts, solver, limit) ?? []);
  return cells.length > 0 ? Math.min(...cells.map((cell) => cell.median(proofSeconds))) : undefined;
}

/** A gap or a distance from the best, which is endless without a solution. */
export function share(fraction?: number): string {
  return fraction === Infinity ? "no solution" : percent(fraction);
}

/** A file without its folder, extension and options. */
export function modelName({ name }: Facts): string {
  return `\`${name.replace(/^\w+\//, "").replace(/\.[a-z]+(\.gz)?( .*)?$/, "")}\``;
}

export function verdict(isMet: boolean): string {
  return isMet ? "met" : "**missed**";
}
