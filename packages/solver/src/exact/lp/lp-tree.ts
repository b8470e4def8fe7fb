import type { Task } from "../../budget/task.js";
import { OPEN, TAKEN } from "../../program/decisions.js";
import { DROP, PseudoCosts, TAKE } from "../tree/pseudo-costs.js";
import type { Relaxation } from "./relaxation.js";
import { BRANCH_AND_CUT } from "./tuning.js";

/** A branch that waits: the decisions up to `mark`, and then `set` banned. */
interface Branch {
  readonly mark: number;
  readonly set: number;
  readonly share: number;
  readonly bound: number;
  /** The part of the whole tree that it is guessed to be. */
  readonly part: number;
}

/** Depth-first branch and bound. Every bound comes from `DualBound`, so a finished tree is a proof. */
export class LpTree {
  nodes = 0;
  /** A guess at the part of the tree that is finished. */
  progress = 0;
  private readonly waiting: Branch[] = [];
  private readonly costs: PseudoCosts;

  constructor(private readonly relaxation: Relaxation) {
    this.costs = new PseudoCosts(relaxation.system.setCount);
  }

  /** Searches until the problem is solved or `goOn` says no. */
  *search(goOn: () => boolean): Task {
    const { relaxation, waiting } = this;
    const { problem } = relaxation;
    let branch: Branch | undefined;
    while (goOn() && !problem.solved) {
      this.nodes++;
      const part = branch?.part ?? 1;
      let bound = branch?.bound ?? problem.bound;
      if (bound >= problem.target) {
        const solved = yield* relaxation.solve(problem.target);
        if (branch) this.learn(branch.set, branch.share, bound - solved);
        bound = Math.min(bound, solved);
      }
      if (bound >= problem.target) relaxation.round();
      const choice = bound >= problem.target ? yield* this.choose(bound) : undefined;
      if (choice) {
        branch = { ...choice, mark: relaxation.mark, bound, part: BRANCH_AND_CUT.takenPart * part };
        waiting.push({ ...branch, part: part - branch.part });
        relaxation.take(branch.set);
        continue;
      }
      this.progress += part;
      // The oldest branch has the greatest bound.
      problem.tighten(Math.max(problem.target - 1, waiting[0]?.bound ?? 0));
      if (!(branch = waiting.pop())) return;
      relaxation.undo(branch.mark);
      relaxation.ban(branch.set);
    }
  }

  /** Bans the sets that cannot reach the target, and picks one to branch on, unless all are decided. */
  private *choose(bound: number): Task<{ set: number; share: number } | undefined> {
    const { relaxation, costs } = this;
    const { problem, dualBound, decisions, system } = relaxation;
    const { shares } = relaxation.program;
    const { target } = problem;
    for (let set = 0; set < system.setCount; set++) if (dualBound.excludes(set, target)) relaxation.ban(set);
    const candidates = relaxation.fractional.filter((set) => decisions[set] === OPEN);
    if (candidates.length === 0) return this.chooseAmongIntegral();

    const guess = (set: number): number => system.weights[set] * shares[set] * (1 - shares[set]);
    const untried = candidates.filter((set) => !costs.knows(set));
    for (const set of untried.sort((a, b) => guess(b) - guess(a)).subarray(0, BRANCH_AND_CUT.mostTrials)) {
      for (const taken of [true, false]) {
        const { mark } = relaxation;
        if (taken) relaxation.take(set);
        else relaxation.ban(set);
        this.learn(
          set,
          shares[set],
          bound - (yield* relaxation.solve(target, BRANCH_AND_CUT.trialIterations)),
        );
        relaxation.undo(mark);
      }
    }
    const score = (set: number): number => (costs.knows(set) ? costs.score(set, shares[set]) : 0);
    const set = candidates.reduce((best, other) => (score(other) > score(best) ? other : best));
    return { set, share: shares[set] };
  }

  /** Where HiGHS's tolerances leave a gap at an integral solution, branching goes on until the gap is gone. */
  private chooseAmongIntegral(): { set: number; share: number } | undefined {
    const { decisions, dualBound, problem } = this.relaxation;
    const taken: number[] = [];
    let best = -1;
    decisions.forEach((decision, set) => {
      if (decision === TAKEN) taken.push(set);
      if (decision === OPEN && (best < 0 || dualBound.reducedCosts[set] > dualBound.reducedCosts[best]))
        best = set;
    });
    if (best >= 0) return { set: best, share: 0.5 };
    problem.offer(Int32Array.from(taken));
    return undefined;
  }

  private learn(set: number, share: number, fall: number): void {
    this.costs.learn(set, this.relaxation.decisions[set] === TAKEN ? TAKE : DROP, share, fall);
  }
}
