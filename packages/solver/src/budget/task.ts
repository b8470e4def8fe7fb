import type { Budget } from "@setpack/core/internal";

/** Work that can be interrupted and resumed. It yields the steps that it has taken since it last did. */
export type Task<Value = void> = Generator<number, Value, undefined>;

/** A task yields once in about so many steps, since a yield costs dozens. */
export const STEPS_PER_YIELD = 1 << 14;

/** Runs a task until it is done or the budget ends. */
export function resume<Value>(task: Task<Value>, budget: Budget): IteratorResult<number, Value> {
  for (;;) {
    const next = task.next();
    if (next.done || budget.spend(next.value)) return next;
  }
}

/** The same task, which also counts its steps on a meter. */
export function* metered<Value>(task: Task<Value>, meter: { steps: number }): Task<Value> {
  for (;;) {
    const next = task.next();
    if (next.done) return next.value;
    meter.steps += next.value;
    yield next.value;
  }
}
