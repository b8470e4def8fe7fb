import { prices } from "../../bounds/methods.js";
import { passesPerStage, sweepsWithin } from "../../bounds/price-descent.js";
import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import { FIRST, type Policy, type Situation } from "./policy.js";
import type { Shape } from "./shape.js";
import { PRICES, SCHEDULER } from "./tuning.js";

/**
 * Prices come first, until they converge or have used their opening share. Later they get a small share, and go first
 * again for as long as each stage closes much of the gap, since that is how prices alone prove an optimum.
 */
export function pricesPolicy({
  incumbent,
  budget,
  core,
  canRun,
  isEarly,
  searched,
  shape,
}: Situation): Policy {
  const pass = passSteps(incumbent.system);
  const ahead = stepsAhead(budget) + 1;
  const most = core > 0 ? { first: 1, sweeps: 1 } : stageLimits(shape(), ahead);
  const stage = passesPerStage(sweepsWithin((most.sweeps * ahead) / PRICES.stageMargin / pass)) * pass;
  const stageShare = (PRICES.stageMargin * stage) / ahead;
  const opening = budget.share(Math.min(1, Math.max(stageShare, openingShare(shape(), stageShare, ahead))));
  let descent = { converged: false, fall: 0 };
  let spent = 0;
  return {
    leastEffort: 0,
    share() {
      if (stageShare > most.first || !canRun(prices) || stepsAhead(budget) < stage) return 0;
      const isOpening = !descent.converged || (shape().narrow && spent < PRICES.narrowPasses * pass);
      if (isOpening && stepsAhead(opening) >= stage) return FIRST;
      const pays = descent.fall >= PRICES.payingFall * (incumbent.bound - incumbent.weight);
      // A dear stage waits for a first search, before which the gap says more about greedy than about the prices.
      const mayGoFirst = stageShare <= PRICES.cheapStageShare || (searched.rounds > 0 && isEarly());
      return pays && mayGoFirst ? FIRST : PRICES.laterShare;
    },
    request: (earned) => ({
      method: prices,
      effort: stage,
      budget: budget.slice(Math.max(earned, PRICES.stagesPerSlice * stage)),
    }),
    review(_, report) {
      spent += report.steps;
      descent = report.descent ?? descent;
    },
  };
}

/**
 * The most of the budget that a stage may take at all, and with more than the fewest sweeps. Those are worth less than
 * the search's time, unless the search rests on them.
 */
function stageLimits({ wide, suitsChains }: Shape, ahead: number): { first: number; sweeps: number } {
  const { usual, most, forChains } = PRICES.oneStageShare;
  if (wide) return { first: most, sweeps: most };
  return { first: ahead > PRICES.longRunSteps ? most : suitsChains ? forChains : usual, sweeps: usual };
}

function openingShare({ suitsChains, narrow }: Shape, stageShare: number, ahead: number): number {
  if (suitsChains && !narrow && stageShare > PRICES.hurriedStageShare) return 0;
  return Math.max(PRICES.opening.share, Math.min(SCHEDULER.earlyShare, PRICES.opening.steps / ahead));
}
