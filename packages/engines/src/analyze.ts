import type { Instance, Problem } from "@setpack/core";
import { Budget, Packing, plainInstance, resolvePacking, totalWeight } from "@setpack/core/internal";
import { compare } from "./analysis/comparison.js";
import type { Analysis, AnalyzeOptions, Comparison, Finding } from "./analysis/types.js";
import { findCircularImprovement, findClawImprovement } from "./find.js";
import { nameMove, type Move } from "./run/moves.js";
import { logImpRatio, squareImpRatio } from "./run/ratios.js";

/** The searches that decide the ratio come first. Each may take this much of what is left, so that all get a turn. */
const SEARCH_SHARE = 0.7;

/**
 * Holds a packing up to the paper: whether a claw or a circular improvement exists, with an example of each, and how
 * the weight of a second packing spreads over it by charges, contributions and slack.
 *
 * Any two packings will do. Where a premise of the theorems fails, the figures are still those of the definitions, and
 * `notes` says what does not follow. The searches are exhaustive and have no limit unless given one; the comparison
 * takes linear time and is never cut short.
 *
 * @throws `InputError` for a bad set or option, and for ids that are not a packing.
 * @example
 * ```ts
 * import { analyze } from "@setpack/engines";
 *
 * const sets = [
 *   { id: "ada", weight: 7, elements: ["mon", "tue"] },
 *   { id: "bo", weight: 5, elements: ["mon"] },
 *   { id: "cy", weight: 6, elements: ["tue", "wed"] },
 * ];
 * const { claw, comparison } = analyze(sets, ["ada"], { against: ["bo", "cy"] });
 * claw.status; // "found"
 * comparison?.against[0].charge; // 1.5
 * ```
 */
export function analyze<Id = number>(
  problem: Problem<Id>,
  selected: Iterable<NoInfer<Id>>,
  options: AnalyzeOptions<NoInfer<Id>> = {},
): Analysis<Id> {
  const instance = plainInstance(problem, "analyze");
  const budget = new Budget(options);
  const notes: string[] = [];
  const sets = usefulSets(instance, selected, "the selection", notes);
  const against =
    options.against === undefined ? null : usefulSets(instance, options.against, "the second packing", notes);
  const packing = new Packing(instance, sets);
  const maximal = instance.weights.every(
    (weight, set) => weight <= 0 || packing.chosen[set] || !packing.fits(set),
  );

  // The theorems need only that no charged claw improves. Other claws are slower to rule out.
  const chargedBudget = budget.share(SEARCH_SHARE);
  const charged = findClawImprovement(instance, sets, chargedBudget, "charged");
  const isStable = charged === null && chargedBudget.stop === null;
  const cycleBudget = isStable ? budget.share(SEARCH_SHARE) : budget;
  const circular = findingOf(
    instance,
    "circular",
    findCircularImprovement(instance, sets, cycleBudget),
    cycleBudget,
  );
  const clawBudget = isStable ? budget : chargedBudget;
  const clawMove = isStable ? findClawImprovement(instance, sets, clawBudget, "all") : charged;
  const claw = findingOf(instance, "claw", clawMove, clawBudget);

  if (!maximal) notes.push("The packing is not maximal, so no theorem bounds the optimum by its weight.");
  else if (charged) notes.push("A claw improves the packing, so Theorems 5, 14 and 18 do not apply to it.");
  else if (clawMove)
    notes.push("Only claws whose talons share a neighbour improve it, which the proofs allow.");
  if (claw.status === "unknown") notes.push("A limit ended the search for a claw.");
  if (circular.status === "unknown") notes.push("A limit ended the search for a circular improvement.");
  const stop =
    claw.status === "unknown" ? clawBudget.stop : circular.status === "unknown" ? cycleBudget.stop : null;
  const ratioOf = circular.status === "none" ? logImpRatio : squareImpRatio;
  return {
    k: instance.k,
    weight: totalWeight(instance, sets),
    maximal,
    ratio: isStable ? ratioOf(instance.k) : null,
    stop: stop === "time" || stop === "work" || stop === "cancelled" ? stop : "complete",
    notes,
    claw,
    circular,
    comparison: against && finiteComparison(compare(instance, sets, against), notes),
  };
}

/** The sets that some ids name, without those that the paper's positive weights rule out. */
function usefulSets<Id>(
  instance: Instance<Id>,
  ids: Iterable<Id>,
  role: string,
  notes: string[],
): Int32Array {
  const sets = resolvePacking(instance, ids, role);
  const useful = sets.filter((set) => instance.weights[set] > 0);
  const ignored = sets.length - useful.length;
  if (ignored > 0) notes.push(`Sets of weight zero or less are left out: ${ignored} of ${role}.`);
  return useful;
}

function findingOf<Id, Kind extends Move["kind"]>(
  instance: Instance<Id>,
  kind: Kind,
  move: Move<number> | null,
  budget: Budget,
): Finding<Extract<Move<Id>, { kind: Kind }>> {
  if (move?.kind !== kind) return { status: budget.stop === null ? "none" : "unknown", improvement: null };
  const named = nameMove(move, instance.idOf) as Extract<Move<Id>, { kind: Kind }>;
  const weightChange = totalWeight(instance, move.added) - totalWeight(instance, move.removed);
  return { status: "found", improvement: { ...named, weightChange } };
}

/** JSON has no infinity, which a contribution reaches where a set weighs 1e150 times its neighbour or so. */
function finiteComparison<Id>(comparison: Comparison<Id>, notes: string[]): Comparison<Id> | null {
  const { theorem14, classes, selected } = comparison;
  const sums = [...Object.values(theorem14), ...Object.values(classes ?? {})];
  const isFinite = (figure: unknown): boolean => typeof figure !== "number" || Number.isFinite(figure);
  if (sums.every(isFinite) && selected.every((set) => isFinite(set.totalContribution))) return comparison;
  notes.push("There is no comparison, since some of its figures would exceed 1.79e308.");
  return null;
}
