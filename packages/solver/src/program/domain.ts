import { BANNED, OPEN, TAKEN } from "./decisions.js";
import { WorkQueue } from "./work-queue.js";
import { largestAmounts, type Program } from "./program.js";

/** Which sets are taken, banned or open, and what the rows make of that. It is valid for every program. */
export class Domain {
  readonly decisions: Uint8Array;
  /** For each row, what the taken sets use, and what they would with all the open ones. */
  readonly least: Float64Array;
  readonly most: Float64Array;
  readonly largest: Float64Array;
  /** How many sets are decided. `undo` returns to an earlier count. */
  decided = 0;
  /** Counted up here, and taken by the caller. */
  steps = 0;
  private readonly trail: Int32Array;
  private readonly queue: WorkQueue;

  constructor(readonly program: Program) {
    const { setCount, elementCount, elementOffsets, elementAmounts } = program;
    this.decisions = new Uint8Array(setCount);
    this.trail = new Int32Array(setCount);
    this.least = new Float64Array(elementCount);
    this.most = new Float64Array(elementCount);
    this.largest = largestAmounts(program);
    this.queue = new WorkQueue(elementCount);
    for (let row = 0; row < elementCount; row++) {
      for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++)
        this.most[row] += elementAmounts[at];
      this.queue.push(row);
    }
  }

  /** Takes or bans an open set. Its consequences wait for `propagate`. */
  decide(set: number, decision: number): void {
    const { least, most, largest, queue } = this;
    const { setOffsets, setElements, amounts, lower, upper } = this.program;
    this.decisions[set] = decision;
    this.trail[this.decided++] = set;
    for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) {
      const row = setElements[at];
      const slack =
        decision === TAKEN
          ? upper[row] - (least[row] += amounts[at])
          : (most[row] -= amounts[at]) - lower[row];
      if (slack < largest[row]) queue.push(row);
    }
    this.steps += 4 + 4 * (setOffsets[set + 1] - setOffsets[set]);
  }

  /** Bans the sets that no longer fit, and takes those that a row cannot do without. False if a row cannot be kept. */
  propagate(): boolean {
    const { least, most, largest, decisions, queue } = this;
    const { elementOffsets, elementSets, elementAmounts, lower, upper } = this.program;
    while (queue.length > 0) {
      const row = queue.shift();
      const slack = Math.min(upper[row] - least[row], most[row] - lower[row]);
      if (slack < 0 || lower[row] > upper[row]) {
        while (queue.length > 0) queue.shift();
        return false;
      }
      if (slack >= largest[row] || most[row] === least[row]) continue;
      this.steps += elementOffsets[row + 1] - elementOffsets[row];
      for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++) {
        const set = elementSets[at];
        if (decisions[set] !== OPEN) continue;
        if (elementAmounts[at] > upper[row] - least[row]) this.decide(set, BANNED);
        else if (elementAmounts[at] > most[row] - lower[row]) this.decide(set, TAKEN);
      }
    }
    return true;
  }

  undo(decided: number): void {
    const { least, most, decisions, trail } = this;
    const { setOffsets, setElements, amounts } = this.program;
    while (this.decided > decided) {
      const set = trail[--this.decided];
      const end = setOffsets[set + 1];
      if (decisions[set] === TAKEN)
        for (let at = setOffsets[set]; at < end; at++) least[setElements[at]] -= amounts[at];
      else for (let at = setOffsets[set]; at < end; at++) most[setElements[at]] += amounts[at];
      decisions[set] = OPEN;
      this.steps += 2 + 2 * (end - setOffsets[set]);
    }
  }

  takeSteps(): number {
    const { steps } = this;
    this.steps = 0;
    return steps;
  }
}

/** Decides a set unless it is decided already. False if that was the other way. */
export function impose(domain: Domain, set: number, decision: number): boolean {
  if (domain.decisions[set] === OPEN) domain.decide(set, decision);
  return domain.decisions[set] === decision;
}
