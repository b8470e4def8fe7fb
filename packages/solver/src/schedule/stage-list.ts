import type { Budget } from "@setpack/core/internal";
import type { SolutionStore } from "../store/solution-store.js";
import type { Turn } from "./core-shares.js";
import { SCHEDULER } from "./policies/tuning.js";
import type { Stage, Stages } from "./stages.js";

/** The stages that have still to run. */
export class StageList {
  private waiting: Stage[];
  private kernelsDiscarded = 0;

  constructor(
    private readonly store: SolutionStore,
    private readonly stages: Stages,
  ) {
    this.waiting = [...stages.opening, ...stages.presolve, ...stages.closing];
  }

  get done(): boolean {
    return this.open().length === 0;
  }

  get awaitsFirstAnswer(): boolean {
    return this.open().some(({ outlasts }) => outlasts === "budget");
  }

  get awaitsClosing(): boolean {
    return this.open().some(({ outlasts }) => outlasts === "answer");
  }

  /** The turn of the first stage that is still wanted. It stays in the list until that turn has ended. */
  next(
    budget: Budget,
    { exhausted, satisfied }: { exhausted: boolean; satisfied: boolean },
  ): (Turn & { outlastsAnswer: boolean }) | null {
    for (const stage of this.open()) {
      const { method, outlasts } = stage;
      if ((exhausted && outlasts !== "budget") || (satisfied && !outlasts)) continue;
      const remove = (): void => void (this.waiting = this.waiting.filter((other) => other !== stage));
      const allotted = method.onInstance || this.store.presolved ? stage.allot(budget, this.store) : null;
      if (!allotted) {
        remove();
        continue;
      }
      const { kernelsDiscarded } = this;
      return {
        method,
        effort: Infinity,
        budget: allotted,
        isSearch: false,
        outlastsAnswer: outlasts !== undefined,
        review: ({ finished, interrupted }) => {
          const isRedone =
            this.stages.presolve.includes(stage) && this.store.kernelsDiscarded > kernelsDiscarded;
          if ((finished || !interrupted) && !isRedone) remove();
        },
      };
    }
    return null;
  }

  private open(): Stage[] {
    const { store } = this;
    const { presolve } = this.stages;
    const isLeftOut = ({ method }: Stage): boolean =>
      store.sources.isDropped(method.name) || SCHEDULER.without.includes(method.name);
    if (store.kernelsDiscarded > this.kernelsDiscarded) {
      this.kernelsDiscarded = store.kernelsDiscarded;
      this.waiting = [...presolve, ...this.waiting.filter((stage) => !presolve.includes(stage))];
    }
    if (this.waiting.some(isLeftOut)) this.waiting = this.waiting.filter((stage) => !isLeftOut(stage));
    return this.waiting.filter(({ isDue }) => isDue?.(store) ?? true);
  }
}
