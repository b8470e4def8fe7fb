import { passSteps, stepsAhead } from "../../../budget/work-estimate.js";
import { programTree } from "../../../exact/models/method.js";
import { hasAmounts, isProgram } from "../../../program/program.js";
import { FIRST, type Policy, type Situation } from "../policy.js";
import { TREE_SHARE } from "./tuning.js";

/** With few rows and no amounts, branch and cut goes first. It then gets most of the core while it gains or its end is in sight. */
export function treePolicy({ incumbent, budget, canRun }: Situation): Policy {
  const { opening, shares, patience, realGain, optimism, reach, rootShare, setUpPasses, mostEntries } =
    TREE_SHARE;
  const { system } = incumbent;
  // The relaxation says little about how amounts fit together, so there the searches go first.
  const hasKnapsacks = isProgram(system) && hasAmounts(system);
  const { atRoot, gaining, idle } = hasKnapsacks ? shares.knapsacks : shares.unit;
  const opensRun = system.elementCount <= opening.rows && !hasKnapsacks;
  const pass = passSteps(system);
  const briefly = setUpPasses * pass < opening.briefSteps ? opening.briefSteps : 0;
  const openingBudget = budget.share(opening.share, opensRun ? Infinity : briefly);
  let [spent, gainedAt, closed] = [0, 0, 0];
  let stepsNeeded: number | undefined;
  let rootSteps = setUpPasses * pass;
  let hasRoot = false;
  let treeBeganAt = Infinity;
  return {
    leastEffort: opensRun ? 0 : Math.min(TREE_SHARE.slice, setUpPasses * pass),
    share() {
      if (!canRun(programTree) || system.setElements.length > mostEntries) return 0;
      if (spent < treeBeganAt + opening.treeSteps && !openingBudget.exhausted()) return FIRST;
      const ahead = Math.min(reach, stepsAhead(budget));
      if (!hasRoot)
        return opensRun || rootSteps < rootShare * ahead ? atRoot : spent > 0 ? shares.outOfReach : 0;
      const isInSight = (stepsNeeded ?? Infinity) < optimism * ahead;
      if (isInSight) return shares.inSight;
      return incumbent.weight === -Infinity || spent - gainedAt < patience.factor * gainedAt + patience.steps
        ? gaining
        : idle;
    },
    request() {
      const slice = Math.min(TREE_SHARE.slice, openingBudget.stepsLeft || Infinity);
      return { method: programTree, effort: Math.max(slice, hasRoot ? 0 : 5 * pass) };
    },
    review(_, report) {
      spent += report.steps;
      ({ stepsNeeded, rootSteps = rootSteps } = report);
      if (stepsNeeded !== undefined) treeBeganAt = Math.min(treeBeganAt, spent);
      hasRoot ||= report.passEnded === true;
      closed += report.gain === Infinity ? 1 : report.gapClosed;
      if (closed >= realGain) [gainedAt, closed] = [spent, 0];
    },
  };
}
