import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import { logImp } from "../../search/log-imp.js";
import { FIRST, type Policy, type Situation } from "./policy.js";
import { LOG_IMP } from "./tuning.js";

/** LogImp runs once, after some search: it is quicker from a good packing, and needless after a proof. */
export function logImpPolicy({ store, budget, canRun, searched }: Situation): Policy {
  const pass = passSteps(store.original.system);
  const effort = Math.max(LOG_IMP.leastSteps, LOG_IMP.mostPasses * pass);
  return {
    leastEffort: 0,
    share() {
      // Its ratio is not about a model, even if the kernel of that is a packing.
      if (!canRun(logImp) || store.closest || store.ratio || searched.rounds < LOG_IMP.after.rounds) return 0;
      const ahead = stepsAhead(budget);
      const waited = budget.steps > Math.min(LOG_IMP.after.efforts * effort, LOG_IMP.after.share * ahead);
      return waited && LOG_IMP.share * ahead >= LOG_IMP.fewestPasses * pass ? FIRST : 0;
    },
    request: () => ({ method: logImp, effort, budget: budget.share(LOG_IMP.share, effort) }),
    review() {},
  };
}
