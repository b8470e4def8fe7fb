import { cliquePrices } from "../../bounds/methods.js";
import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import type { Policy, Situation } from "./policy.js";
import { CLIQUE_PRICES } from "./tuning.js";

/** Once the prices have converged, violated cliques get a small part of the budget. Only local sets form many. */
export function cliquePricesPolicy({ store, incumbent, budget, canRun, shape }: Situation): Policy {
  const { share, mostPart, passesNeeded, passesPerSlice, mostEntries } = CLIQUE_PRICES;
  const pass = passSteps(incumbent.system);
  const isAffordable = (steps: number): boolean => steps <= mostPart * (budget.steps + stepsAhead(budget));
  const suits = incumbent.system.setElements.length <= mostEntries && isAffordable(passesNeeded * pass);
  let spent = 0;
  return {
    leastEffort: passesPerSlice * pass,
    share() {
      const isDue = suits && store.prices?.position?.converged && isAffordable(spent);
      return isDue && shape().local && canRun(cliquePrices) ? share : 0;
    },
    request: (earned) => ({ method: cliquePrices, effort: Math.max(earned, passesPerSlice * pass) }),
    review: (_, { steps }) => void (spent += steps),
  };
}
