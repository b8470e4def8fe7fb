import type { SetSystem } from "@setpack/core";
import type { Budget, Random } from "@setpack/core/internal";
import { passSteps, stepsAhead } from "../../budget/work-estimate.js";
import type { MethodId, Region } from "../../method/method.js";
import type { SliceReport } from "../../method/runner.js";
import { BUILDERS, chains, quickStart } from "../../search/methods.js";
import { conflictWeighting, descent, recombination } from "../../search/rounds.js";
import { shortlistShare } from "../../search/shortlist.js";
import { LongRounds, type LongRound } from "./long-rounds.js";
import { RefinerTurns } from "./refiner-turns.js";
import { regionOf, stepsToJoin } from "./regions.js";
import type { Request, SearchPolicy, Situation } from "./policy.js";
import { BuilderRanking } from "./ranking.js";
import { PORTFOLIO } from "./tuning.js";
import { WeightingTurns } from "./weighting-turns.js";

/** The order of short rounds. A refiner that gains goes again. */
const CYCLE = ["build", "build", "refine", "build", "build", "merge"] as const;

export interface PortfolioOptions {
  readonly random: Random;
  /** Left out where the system is itself a merger of packings. */
  readonly merge?: MethodId;
  /** Whether the core has other work than search that a single long round would shut out. */
  readonly sharesCore?: () => boolean;
}

/** The first core always has. */
export function hasMemoryToSearch(core: number, system: SetSystem): boolean {
  const { perEntry, total } = PORTFOLIO.bytesOfFurtherCores;
  return core * perEntry * system.setElements.length <= total;
}

/**
 * Shares the search's steps out in rounds. Short rounds build packings with the searches that have done best, refine
 * the incumbent, or merge the best packings. Long rounds go to the best builder for as long as they beat all before.
 */
export class Portfolio implements SearchPolicy {
  private readonly ranking = new BuilderRanking(BUILDERS);
  private readonly refiners = new RefinerTurns();
  private readonly pass: number;
  private readonly leastEffort: number;
  private spent = 0;
  private turn = 0;
  private readonly longRounds: LongRounds;
  private readonly region: Region | undefined;
  /** Left out with `merge`, since a merger is too short for it. */
  private readonly weighting: WeightingTurns | undefined;
  /** Set while a long round runs. */
  private challenge: { effort: number; toBeat: number } | null = null;

  constructor(
    private readonly situation: Situation,
    private readonly options: PortfolioOptions,
  ) {
    const { system } = situation.incumbent;
    const { passes, steps, stepsPerSet } = PORTFOLIO.shortestRound;
    const share = shortlistShare(system);
    this.pass = passSteps(system);
    const searching = Math.min(passes * this.pass, stepsPerSet * system.setCount);
    this.leastEffort = Math.max(steps, share < 1 ? 4 * this.pass + 2 * share * searching : searching);
    this.longRounds = new LongRounds(this.leastEffort);
    this.region = regionOf(situation);
    this.weighting = options.merge && new WeightingTurns(situation);
  }

  share(): number {
    const { core, incumbent, canRun } = this.situation;
    if (!hasMemoryToSearch(core, incumbent.system)) return 0;
    return this.ranking.best(canRun) || canRun(descent) ? 1 : 0;
  }

  request(part: number): Request {
    const { store, canRun } = this.situation;
    const { rival } = store;
    store.rival = null;
    if (rival && canRun(recombination)) return { method: recombination, effort: this.leastEffort, rival };
    const weightingTurn = this.weighting?.request();
    if (weightingTurn) return weightingTurn;
    const budget = this.budgetBeforeRecombining();
    const ahead = stepsAhead(budget);
    const best = this.ranking.best(canRun);
    const standIn = this.standIn(ahead / this.pass);
    if (standIn && canRun(standIn)) return { method: standIn, effort: this.leastEffort, budget };
    if (!best) return { method: descent, effort: this.leastEffort, budget };
    const partLeft = (this.weighting?.partLeft ?? 1) * this.refiners.partLeft;
    const round = this.longRound(best, part, ahead * partLeft);
    if (!round) return { ...this.shortRound(), budget };
    this.challenge = { effort: round.effort, toBeat: this.situation.incumbent.weight };
    // The first round of all is not regional, so that the whole packing gains early.
    const isRegional = round.method === chains && (this.situation.core > 0 || this.longRounds.count > 0);
    const region = isRegional ? this.region : undefined;
    const { method, effort, isLast } = round;
    if (!isLast) return { method, effort, budget, region };
    return { method, effort: PORTFOLIO.paceMargin * effort, budget: budget.share(part * partLeft), region };
  }

  review(method: MethodId, report: SliceReport): void {
    if (method === conflictWeighting) return this.weighting?.review(report);
    const { steps, weight } = report;
    const { challenge } = this;
    // Longer rounds reach more, so only the first of them, which is short, is compared with the others.
    if (weight !== undefined && (!challenge || this.longRounds.count === 0))
      this.ranking.record(method, weight);
    if (challenge && weight !== undefined) {
      const won =
        weight > challenge.toBeat && this.situation.incumbent.size > PORTFOLIO.fewestSetsForLongRounds;
      if (won && method !== chains) this.turn = CYCLE.indexOf("refine");
      this.longRounds.review(challenge.effort, this.spent, {
        weight,
        won,
        byFavorite: method === this.favorite(),
      });
    }
    if (this.refiners.review(method, report, this.favorite() !== undefined)) this.turn--;
    this.challenge = null;
    this.spent += steps;
    this.weighting?.earn(steps);
  }

  /** Cores end their longest rounds together, and recombining those packings is worth another round. */
  private budgetBeforeRecombining(): Budget {
    const { budget, cores } = this.situation;
    if (cores === 1) return budget;
    const { passes, mostShare } = PORTFOLIO.recombining;
    const ahead = stepsAhead(budget) + 1;
    const share = this.region
      ? Math.min(1 / 2, stepsToJoin(this.situation.incumbent.system) / ahead)
      : Math.min(mostShare, (passes * this.pass) / ahead);
    return budget.share(1 - share);
  }

  private shortRound(): Request {
    const { canRun } = this.situation;
    const { merge, random } = this.options;
    const effort = Math.max(this.leastEffort, PORTFOLIO.roundShare * this.spent);
    const kind = CYCLE[this.turn++ % CYCLE.length];
    const refiner = kind === "refine" && this.refiners.next(canRun);
    if (refiner) return { method: refiner, effort };
    if (kind === "merge" && merge && canRun(merge)) return { method: merge, effort: 2 * effort };
    return { method: this.ranking.draw(canRun, random), effort };
  }

  /** Null unless a long round is due. @param part - The part of the steps ahead that rounds may take. */
  private longRound(leader: MethodId, part: number, ahead: number): LongRound | null {
    const { core, canRun, isEarly } = this.situation;
    const favorite = this.favorite();
    // Chains begin from the incumbent, which flatters their short rounds.
    const best = this.ranking.best((method) => method !== chains && canRun(method)) ?? leader;
    if (this.longRounds.count === 0 && this.affordsOneLongRound(part * ahead))
      return { method: favorite ?? best, effort: part * ahead, isLast: true };
    // While a proof is in sight, the first rounds are those of a run without a limit, as far as they fit.
    const ignoresLimit = part < 1 / 2 && core === 0 && isEarly();
    const round = this.longRounds.plan(
      { best, favorite },
      this.spent,
      ignoresLimit ? Infinity : part * ahead,
    );
    return round && ignoresLimit ? { ...round, effort: Math.min(round.effort, ahead / 2) } : round;
  }

  private favorite(): MethodId | undefined {
    const { incumbent, shape, canRun } = this.situation;
    const isLarge = incumbent.size > PORTFOLIO.fewestSetsForLongRounds;
    return isLarge && shape().suitsChains && canRun(chains) ? chains : undefined;
  }

  /** What runs in place of a round that has no room for its set-up, if anything does. */
  private standIn(passes: number): MethodId | undefined {
    const { incumbent, shape } = this.situation;
    const { passesNeeded } = PORTFOLIO;
    if (this.spent > 0) return passes < passesNeeded.later ? descent : undefined;
    if (passes < passesNeeded.quickStart) return descent;
    const chainsNeed = this.favorite() && (shape().scattered ? passesNeeded.scatteredChains : 0);
    const othersNeed = shortlistShare(incumbent.system) < 1 ? 0 : passesNeeded.belief;
    return passes < (chainsNeed ?? othersNeed) ? quickStart : undefined;
  }

  /** A further core need not show early gains, since the first one does. On a large tangle one long run beats several. */
  private affordsOneLongRound(ahead: number): boolean {
    const { core, incumbent, shape } = this.situation;
    const { sets, steps, rounds } = PORTFOLIO.oneLongRound;
    const isShortEnough = ahead < Math.max(steps, rounds * this.leastEffort);
    return (
      core > 0 && incumbent.size > sets && isShortEnough && !shape().local && !this.options.sharesCore?.()
    );
  }
}
