import { passSteps, stepsAhead } from "../../../budget/work-estimate.js";
import { programTree } from "../../../exact/models/method.js";
import { FIRST, type Policy, type Situation } from "../policy.js";
import { TREE_SHARE } from "./tuning.js";

/** With few rows, branch and cut goes first. It then gets most of the core while it gains or its end is in sight. */
export function treePolicy({ incumbent, budget, canRun, shape }: Situation): Policy {
  const { opening, shares, patience, realGain, optimism, longestSlice } = TREE_SHARE;
  const rows = incumbent.system.elementCount;
  const isTractable =
    rows <= TREE_SHARE.mostTangledRows || (rows <= TREE_SHARE.mostLocalRows && shape().local);
  // Its set-up cannot be interrupted.
  const setUp = 30 * passSteps(incumbent.system);
  const openingBudget = rows <= opening.rows ? budget.share(opening.share) : budget.slice(0);
  let [spent, gainedAt, closed] = [0, 0, 0];
  let stepsNeeded: number | undefined;
  let hasRoot = false;
  return {
    leastEffort: isTractable ? 0 : setUp,
    share() {
      if (!canRun(programTree)) return 0;
      if (stepsNeeded === undefined && !openingBudget.exhausted()) return FIRST;
      if (!isTractable && !hasRoot)
        return spent === 0 && stepsAhead(budget) < 10 * setUp ? 0 : shares.intractable;
      const isInSight = (stepsNeeded ?? Infinity) < optimism * Math.min(1e11, stepsAhead(budget));
      if (isInSight || incumbent.weight === -Infinity) return shares.inSight;
      const isGaining = !hasRoot || spent - gainedAt < patience.factor * gainedAt + patience.steps;
      return isGaining ? shares.gaining : shares.idle;
    },
    request: () => ({ method: programTree, effort: longestSlice }),
    review(_, report) {
      spent += report.steps;
      ({ stepsNeeded } = report);
      hasRoot ||= report.passEnded === true;
      closed += report.gain === Infinity ? 1 : report.gapClosed;
      if (closed >= realGain) [gainedAt, closed] = [spent, 0];
    },
  };
}
