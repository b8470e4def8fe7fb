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
  private treeProgress = 0;

  constructor(private readonly cover: ExactCover | null) {
    this.enumeration = cover?.run();
  }

  get progress(): number {
    return Math.max(this.treeProgress, this.cover?.progress ?? 0);
  }

  get stepsNeeded(): number {
    return Math.min(this.treeNeeds, this.coverNeeds);
  }

  /** Whether it is the enumeration's turn. */
  get isEnumerating(): boolean {
    return this.earned > 0 && !this.isDone;
  }

  giveHeadStart(rootSteps: number): void {
    if (this.cover?.isQuick) this.earned = EXACT_COVER.headStart.ofRoot * rootSteps;
  }

  *enumerate(): Task {
    const next = (this.enumeration as Task).next();
    if (next.done) return void (this.isDone = true);
    this.earned -= next.value;
    this.coverSteps += next.value;
    yield next.value;
  }

  *branch(tree: Tree): Task {
    const { treeMeter } = this;
    const before = treeMeter.steps;
    yield* metered(tree.step(), treeMeter);
    ({ isDone: this.isDone, progress: this.treeProgress } = tree);
    if (this.cover) this.earned += this.coverShare * (treeMeter.steps - before);
  }

  private get treeNeeds(): number {
    return stepsToFinish(this.treeMeter.steps, this.treeProgress);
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
