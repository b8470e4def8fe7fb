import { signedPrices } from "../../../bounds/models/methods.js";
import { passSteps, stepsAhead } from "../../../budget/work-estimate.js";
import { FIRST, type Policy, type Situation } from "../policy.js";
import { SIGNED_PRICES } from "./tuning.js";

/** The searches rest on the prices, so those come first, until they converge or have used their opening share. */
export function signedPricesPolicy({ store, incumbent, budget, canRun }: Situation): Policy {
  const { openingShare, stages, laterShare } = SIGNED_PRICES;
  const pass = passSteps(incumbent.system);
  let opening: { steps: number; budget: typeof budget } | undefined;
  let converged = false;
  return {
    leastEffort: pass,
    share() {
      if (!canRun(signedPrices) || stepsAhead(budget) < pass) return 0;
      return !store.prices || (!converged && !opening?.budget.exhausted()) ? FIRST : laterShare;
    },
    request(earned) {
      opening ??= { steps: openingShare * stepsAhead(budget), budget: budget.share(openingShare) };
      const effort = opening.steps / stages;
      return {
        method: signedPrices,
        effort,
        budget: converged ? budget.slice(Math.max(pass, earned)) : budget,
      };
    },
    review(_, { descent }) {
      converged ||= descent?.converged === true;
    },
  };
}
