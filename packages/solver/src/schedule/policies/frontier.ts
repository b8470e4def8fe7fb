import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import { frontierSearch } from "../../exact/frontier/method.js";
import { FIRST, type Policy, type Situation } from "./policy.js";
import { FRONTIER_SHARE } from "./tuning.js";

/** On a narrow kernel the dynamic program goes first for a while. Then its share depends on whether its last pass paid. */
export function frontierPolicy({ incumbent, budget, canRun, shape }: Situation): Policy {
  const { shares, openingSteps, passesNeeded, payingShare, longestSlice } = FRONTIER_SHARE;
  const suits = stepsAhead(budget) >= passesNeeded * passSteps(incumbent.system) && shape().narrow;
  let spent = 0;
  let pays = true;
  return {
    leastEffort: 0,
    share() {
      if (!suits || !canRun(frontierSearch)) return 0;
      return spent < openingSteps ? FIRST : pays ? shares.paying : shares.idle;
    },
    request: () => ({ method: frontierSearch, effort: longestSlice }),
    review(_, { steps, passEnded, gain, gapClosed }) {
      spent += steps;
      if (passEnded) pays = gain > 0 || gapClosed >= payingShare;
    },
  };
}
