import { passSteps, stepsAhead } from "../../../budget/work-estimate.js";
import { neighbourhoods } from "../../../exact/models/method.js";
import type { Method, MethodId } from "../../../method/method.js";
import type { SliceReport } from "../../../method/runner.js";
import {
  anySolution,
  beliefNeighbourhoods,
  overfullChains,
  programBelief,
  strictChains,
} from "../../../search/models/methods.js";
import type { Request, SearchPolicy, Situation } from "../policy.js";
import { hasMemoryToSearch } from "../portfolio.js";
import { PROGRAM_ROUNDS } from "./tuning.js";

/** They are first tried in this order. */
export const PROGRAM_SEARCHES: readonly Method[] = [
  programBelief,
  overfullChains,
  anySolution,
  neighbourhoods,
  beliefNeighbourhoods,
  strictChains,
];
/** These need a solution, and go on where they stopped. */
const IMPROVERS: readonly MethodId[] = [neighbourhoods, beliefNeighbourhoods];

interface Account {
  readonly method: MethodId;
  effort: number;
  /** Its part of the time goes by this. */
  claim: number;
  /** The steps of its rounds, each divided by its claim at the time. */
  debt: number;
}

/** The searches take turns in ever longer rounds, and one that gains gets more of them. */
export class ProgramRounds implements SearchPolicy {
  private readonly accounts: Account[];
  private readonly pass: number;
  private readonly firstEffort: number;

  /** @param favorite - It starts with the highest claim. On a program that does not suit it, it finishes at once. */
  constructor(
    private readonly situation: Situation,
    favorite: MethodId,
  ) {
    this.pass = passSteps(situation.incumbent.system);
    const effort = (this.firstEffort = Math.max(
      PROGRAM_ROUNDS.first.steps,
      PROGRAM_ROUNDS.first.passes * this.pass,
    ));
    this.accounts = [favorite, ...PROGRAM_SEARCHES].map((method) => ({
      method,
      effort,
      claim: method === favorite ? PROGRAM_ROUNDS.claims.most : 1,
      debt: 0,
    }));
  }

  share(): number {
    const { store, core, cores, incumbent, budget } = this.situation;
    const awaitsPrices = cores > 1 && !store.prices && this.situation.isEarly();
    const hasRoom = stepsAhead(budget) >= PROGRAM_ROUNDS.passesNeeded * this.pass;
    return !awaitsPrices && hasRoom && hasMemoryToSearch(core, incumbent.system) && this.ready().length > 0
      ? 1
      : 0;
  }

  request(part: number): Request {
    const { budget } = this.situation;
    const { fewestRounds, onlyRoundShare } = PROGRAM_ROUNDS;
    const ahead = part * stepsAhead(budget);
    const ready = this.ready();
    const isFirst = ready.every(({ debt }) => debt === 0);
    if (isFirst && ahead < fewestRounds * this.firstEffort)
      return { method: ready[0].method, effort: Infinity, budget: budget.share(part * onlyRoundShare) };
    const due = ({ debt, effort, claim }: Account): number => debt + effort / claim;
    const { method, effort } = ready.reduce((first, other) => (due(other) < due(first) ? other : first));
    return 2 * effort < ahead
      ? { method, effort }
      : { method, effort: Infinity, budget: budget.share(Math.max(1 / 2, part)) };
  }

  review(method: MethodId, { steps, gain }: SliceReport): void {
    const { reward, blame, claims, growth } = PROGRAM_ROUNDS;
    const account = this.accounts.find((other) => other.method === method) as Account;
    account.debt += steps / account.claim;
    const least = method === programBelief ? claims.leastForBelief : claims.least;
    account.claim = Math.max(least, Math.min(claims.most, account.claim * (gain > 0 ? reward : blame)));
    // Neighbourhoods go on where they stopped, so their rounds need only keep up.
    account.effort *= IMPROVERS.includes(method) ? Math.sqrt(growth) : growth;
  }

  private ready(): Account[] {
    const { incumbent, canRun } = this.situation;
    const isIdle = (method: MethodId): boolean =>
      incumbent.weight > -Infinity ? method === anySolution : IMPROVERS.includes(method);
    return this.accounts.filter(({ method }) => canRun(method) && !isIdle(method));
  }
}
