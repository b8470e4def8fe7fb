import type { Limits, StopReason } from "@setpack/core";
import { Budget, gapOf } from "@setpack/core/internal";
import { SignalWhen } from "../budget/signal.js";
import { paceOf, stepsAhead, usedShare } from "../budget/work-estimate.js";
import type { MethodId, Region } from "../method/method.js";
import { NOT_RUN, type Runner, type SliceReport } from "../method/runner.js";
import type { Prices } from "../store/findings.js";
import type { Incumbent } from "../store/incumbent.js";
import type { SolutionStore } from "../store/solution-store.js";
import { CoreShares, type Policies, type Turn } from "./core-shares.js";
import type { Situation } from "./policies/policy.js";
import { shapeOf, type Shape } from "./policies/shape.js";
import { SCHEDULER } from "./policies/tuning.js";
import { StageList } from "./stage-list.js";
import type { Stages } from "./stages.js";
import { reasonToStop } from "./stop-rule.js";

/** What a scheduler runs, and until when. */
export interface Plan {
  readonly cores: number;
  /** The policies of one core, made once there is a kernel. */
  readonly policies: (situation: Situation) => Policies;
  readonly stages: Stages;
  /** A gap that is good enough. */
  readonly gap: number;
  readonly mayStall: boolean;
  readonly signal: Limits["signal"];
}

/** A slice that is to be run, here or on another thread. */
export interface Assignment {
  readonly method: MethodId;
  readonly incumbent: Incumbent;
  readonly effort: number;
  readonly budget: Budget;
  readonly prices: Prices | null;
  readonly rival: Int32Array | null;
  readonly region: Region | undefined;
  /** Whether it is still wanted once the answer is good enough. */
  readonly outlastsAnswer: boolean;
  /** To be called once, when the slice has ended or been lost. */
  finish(report: SliceReport): void;
}

interface Core {
  readonly budget: Budget;
  running: MethodId | null;
  shares?: CoreShares;
  /** When its last slice ended. */
  freeSince: number;
}

/** What is known of the kernel in hand. It is all forgotten if the store replaces the kernel's incumbent. */
interface KernelState {
  readonly incumbent: Incumbent;
  shape?: Shape;
  /** The latest estimate of a tree search. */
  stepsNeeded?: number;
  searched: { rounds: number; seconds: number };
}

/**
 * Decides which method runs next on each core, and when the run is over. It runs nothing itself: `solve` asks it for
 * one slice after another, and `solveAsync` for one whenever a core is free.
 */
export class Scheduler {
  /** Tells whether a method has a thread to run on. */
  isAvailable: (method: MethodId, core: number) => boolean = ({ role }) => role === undefined;
  private readonly cores: Core[];
  private readonly stages: StageList;
  private readonly used: () => number;
  private readonly endSeconds: number;
  private kernel: KernelState | undefined;
  /** The steps of search on the first core, and the moment of the last gain. */
  private searchSteps = 0;
  private lastGain = { weight: -Infinity, seconds: 0, searchSteps: 0 };

  /** @param budget - That of the first core. The others have as many steps, and end at the same time. */
  constructor(
    readonly store: SolutionStore,
    readonly budget: Budget,
    readonly plan: Plan,
  ) {
    this.cores = Array.from({ length: plan.cores }, (_, core) => ({
      budget: core === 0 ? budget : Budget.resume(budget),
      running: null,
      freeSince: 0,
    }));
    this.stages = new StageList(store, plan.stages);
    this.used = usedShare(budget);
    this.endSeconds = budget.seconds + budget.secondsLeft;
  }

  /** An estimate, or Infinity. */
  get secondsToProof(): number {
    return (this.kernel?.stepsNeeded ?? Infinity) / paceOf(this.budget);
  }

  /** The next slice for a core, or null if it is busy or has nothing to do now. */
  next(index: number): Assignment | null {
    const core = this.cores[index];
    if (core.running) return null;
    const exhausted = core.budget.exhausted();
    const satisfied = this.satisfied() !== null;
    const stage = this.stages.next(core.budget, { exhausted, satisfied });
    if (stage) return index === 0 ? this.assign(core, stage, stage.outlastsAnswer) : null;
    const turn = exhausted || satisfied ? null : this.sharesOf(index)?.next();
    return turn ? this.assign(core, turn, false) : null;
  }

  /** Runs a slice on this thread, until it ends, is no longer wanted, or `interrupt` says so. */
  runHere(assignment: Assignment, runner: Runner, interrupt?: () => boolean): void {
    const { method, incumbent, effort, prices, rival, region, outlastsAnswer } = assignment;
    const isOver = (): boolean =>
      this.plan.signal?.aborted === true ||
      (!outlastsAnswer && this.satisfied() !== null) ||
      interrupt?.() === true;
    const budget = Budget.resume(assignment.budget, new SignalWhen(isOver));
    let report = NOT_RUN;
    this.store.attribute(method.name, () => {
      report = runner.run(method.name, incumbent, { effort, budget, prices, rival, region });
    });
    assignment.finish(report);
  }

  stopReason(): StopReason | null {
    const { cores, stages, plan } = this;
    return reasonToStop({
      satisfied: this.satisfied(),
      cancelled: plan.signal?.aborted === true,
      exhausted: this.exhausted(),
      nearlyExhausted: this.nearlyExhausted(),
      awaitsFirstAnswer: stages.awaitsFirstAnswer,
      awaitsClosing: stages.awaitsClosing,
      awaitsLastSlice: () => this.awaitsLastSlice(),
      hasStalled: () => plan.mayStall && this.hasStalled(),
      hasWork: () =>
        !stages.done ||
        cores.some(
          ({ running, budget }, index) => running || (!budget.exhausted() && this.sharesOf(index)?.hasWork),
        ),
    });
  }

  private satisfied(): "optimal" | "gap" | null {
    const { original, optimal } = this.store;
    if (optimal) return "optimal";
    return original.bound >= original.weight && gapOf(original.weight, original.bound) <= this.plan.gap
      ? "gap"
      : null;
  }

  /** Steps have run out once the first core has none, and no other that has begun has any. */
  private exhausted(): "time" | "work" | null {
    if (!this.budget.exhausted()) return null;
    if (this.budget.secondsLeft === 0) return "time";
    const isActive = ({ running, budget, shares }: Core): boolean =>
      running !== null || (!budget.exhausted() && shares?.hasWork === true);
    return this.cores.some(isActive) ? null : "work";
  }

  private nearlyExhausted(): "time" | "work" | null {
    if (this.used() < SCHEDULER.nearlyAll) return null;
    return this.budget.stepsLeft <= stepsAhead(this.budget) ? "work" : "time";
  }

  private awaitsLastSlice(): boolean {
    const { seconds, part } = SCHEDULER.grace;
    const isPunctual = ({ running }: Core): boolean => running !== null && running.role === undefined;
    return this.cores.some(isPunctual) && this.budget.seconds < this.endSeconds * (1 + part) + seconds;
  }

  private hasStalled(): boolean {
    const { steps, factor } = SCHEDULER.stall;
    const before = this.lastGain.searchSteps;
    const isIdle = this.searchSteps - before > Math.max(steps, factor * before);
    return isIdle && !this.cores.some(({ shares }) => shares?.isPromising);
  }

  /** Undefined while there is no kernel with a gap to close. */
  private sharesOf(index: number): CoreShares | undefined {
    const incumbent = this.store.presolved?.incumbent;
    if (!incumbent || incumbent.solved) return undefined;
    if (this.kernel?.incumbent !== incumbent) {
      this.kernel = { incumbent, searched: { rounds: 0, seconds: 0 } };
      for (const core of this.cores) core.shares = undefined;
    }
    return (this.cores[index].shares ??= this.createShares(index, this.kernel));
  }

  private createShares(core: number, kernel: KernelState): CoreShares {
    const { store } = this;
    const finished = new Set(SCHEDULER.without);
    if (core > 0) this.catchUp(this.cores[core]);
    const policies = this.plan.policies({
      store,
      incumbent: kernel.incumbent,
      budget: this.cores[core].budget,
      core,
      cores: this.cores.length,
      shape: () => (kernel.shape ??= shapeOf(kernel.incumbent.system)),
      isEarly: () => this.used() < SCHEDULER.earlyShare,
      searched: kernel.searched,
      lastGain: () => this.lastGain.seconds,
      canRun: (method) =>
        !finished.has(method.name) && !store.sources.isDropped(method.name) && this.isAvailable(method, core),
    });
    return new CoreShares(policies, finished);
  }

  /** A core that has waited for the kernel plans at the pace of the first. */
  private catchUp(core: Core): void {
    if (core.budget.stepsLeft !== Infinity) return;
    core.budget.spend(Math.max(0, this.budget.steps - core.budget.steps));
    core.freeSince = core.budget.seconds;
  }

  private assign(core: Core, turn: Turn, outlastsAnswer: boolean): Assignment {
    const { store, kernel } = this;
    const { method, effort, budget = core.budget, rival = null, region } = turn;
    const onKernel = method.onInstance ? null : store.presolved;
    core.running = method;
    const finish = (report: SliceReport): void => {
      const steps = Math.max(SCHEDULER.leastCharge, report.steps);
      core.running = null;
      charge(core, steps, report.seconds);
      if (kernel && report.stepsNeeded !== undefined) kernel.stepsNeeded = report.stepsNeeded;
      store.sources.addSeconds(method.name, report.seconds);
      if (report.failure !== undefined) store.sources.drop(method.name, report.failure);
      if (turn.isSearch && kernel) {
        kernel.searched.rounds++;
        kernel.searched.seconds += report.seconds;
      }
      if (turn.isSearch && core === this.cores[0]) this.searchSteps += steps;
      const { weight } = store.original;
      if (weight > this.lastGain.weight)
        this.lastGain = { weight, seconds: this.budget.seconds, searchSteps: this.searchSteps };
      turn.review(steps === report.steps ? report : { ...report, steps });
    };
    const incumbent = onKernel?.incumbent ?? store.original;
    return {
      method,
      incumbent,
      effort,
      budget,
      prices: onKernel && store.prices,
      rival,
      region,
      outlastsAnswer,
      finish,
    };
  }
}

/** Counts a slice's steps. Unless steps are the limit, waiting counts too, so that it does not pass for slow work. */
function charge(core: Core, steps: number, seconds: number): void {
  const { budget } = core;
  const now = budget.seconds;
  const waited = budget.stepsLeft === Infinity ? Math.max(0, now - core.freeSince - seconds) : 0;
  core.freeSince = now;
  budget.spend(steps + waited * paceOf({ steps: budget.steps + steps, seconds: now - waited }));
}
