import { metered, type Task } from "../../budget/task.js";
import { stepsToFinish } from "../tree/race.js";
import type { ExactCover } from "./exact-cover.js";
import type { Tree } from "./tree.js";
import { EXACT_COVER } from "./tuning.js";

/** Runs a tree and, where that suits, an enumeration in turns, until one of them ends. */
export class TreeRace {
  isDone = false;
  private readonly treeMeter = { steps: 0 };
  private readonly enumeration: Task | undefined;
  private coverSteps = 0;
  /** Steps that the enumeration has earned and not used. */
  private earned = 0;

  constructor(
    private readonly tree: Tree,
    private readonly cover: ExactCover | null,
  ) {
    this.enumeration = cover?.run();
  }

  get progress(): number {
    return Math.max(this.tree.progress, this.cover?.progress ?? 0);
  }

  get stepsNeeded(): number {
    return Math.min(this.treeNeeds, this.coverNeeds);
  }

  *step(): Task {
    const { enumeration, treeMeter } = this;
    if (enumeration && this.earned > 0) {
      const { done = false, value: steps = 0 } = enumeration.next();
      this.isDone = done;
      this.earned -= steps as number;
      this.coverSteps += steps as number;
      yield steps as number;
      return;
    }
    const before = treeMeter.steps;
    yield* metered(this.tree.step(), treeMeter);
    this.isDone = this.tree.isDone;
    if (enumeration) this.earned += this.coverShare * (treeMeter.steps - before);
  }

  private get treeNeeds(): number {
    return stepsToFinish(this.treeMeter.steps, this.tree.progress);
  }

  private get coverNeeds(): number {
    return stepsToFinish(this.coverSteps, this.cover?.progress ?? 0);
  }

  private get coverShare(): number {
    const { shares, stepsToJudge } = EXACT_COVER;
    if (this.cover?.seeksFirstSolution || this.coverNeeds < Math.min(this.treeNeeds, EXACT_COVER.reach))
      return shares.ahead;
    return this.coverSteps < stepsToJudge ? shares.first : shares.behind;
  }
}
