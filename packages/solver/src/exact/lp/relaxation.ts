import type { SetSystem } from "@setpack/core";
import { descendingOrder, IntList, Packing } from "@setpack/core/internal";
import type { Highs } from "highs";
import type { Task } from "../../budget/task.js";
import { LinearProgram, INTEGRAL } from "./linear-program.js";
import { DualBound, type Cut } from "../../bounds/dual-bound.js";
import { BANNED, OPEN, TAKEN } from "../../program/decisions.js";
import type { Subproblem } from "./subproblem.js";

/** The linear program of all the sets of a subproblem, with cuts, and with decisions that can be undone. */
export class Relaxation {
  readonly system: SetSystem;
  readonly program: LinearProgram;
  readonly dualBound: DualBound;
  readonly decisions: Uint8Array;
  cuts: Cut[] = [];
  /** The open sets with a share between 0 and 1 in the last solution, greatest share first. */
  fractional: Int32Array = new Int32Array(0);
  /** The decided sets, oldest first. */
  private readonly trail = new IntList();
  /** The decisions as HiGHS knows them. */
  private readonly sent: Uint8Array;
  private readonly scratch: Packing;

  constructor(
    highs: Highs,
    readonly problem: Subproblem,
  ) {
    const system = (this.system = problem.system);
    this.dualBound = new DualBound(system);
    this.decisions = new Uint8Array(system.setCount);
    this.sent = new Uint8Array(system.setCount);
    this.scratch = new Packing(system);
    this.program = new LinearProgram(highs, system);
    this.program.addSets(new Int32Array(system.setCount).map((_, set) => set));
  }

  /** The number of decisions, as a point to `undo` to. */
  get mark(): number {
    return this.trail.length;
  }

  /** Takes an open set, and bans those that it meets. */
  take(set: number): void {
    const { setOffsets, setElements, elementOffsets, elementSets } = this.system;
    this.decisions[set] = TAKEN;
    this.trail.push(set);
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
      const element = setElements[at];
      for (let slot = elementOffsets[element]; slot < elementOffsets[element + 1]; slot++) {
        this.ban(elementSets[slot]);
      }
    }
  }

  /** Bans a set, if it is open. */
  ban(set: number): void {
    if (this.decisions[set] !== OPEN) return;
    this.decisions[set] = BANNED;
    this.trail.push(set);
  }

  undo(mark: number): void {
    while (this.trail.length > mark) this.decisions[this.trail.pop()] = OPEN;
  }

  /** Returns a true bound under the decisions. With a cutoff, it may stop as soon as the bound is lower. */
  *solve(cutoff = -Infinity, iterations?: number): Task<number> {
    const { program, dualBound, decisions } = this;
    this.sendDecisions();
    const finished = yield* program.solve({ cutoff, iterations });
    dualBound.update(program.prices, { cuts: this.cuts, decisions });
    if (!finished && iterations === undefined && dualBound.value >= cutoff) {
      yield* program.solve();
      dualBound.update(program.prices, { cuts: this.cuts, decisions });
    }
    this.problem.refresh();
    const { shares } = program;
    const found: number[] = [];
    for (let set = 0; set < shares.length; set++) {
      if (shares[set] > INTEGRAL && shares[set] < 1 - INTEGRAL && decisions[set] === OPEN) found.push(set);
    }
    this.fractional = Int32Array.from(found.sort((a, b) => shares[b] - shares[a]));
    return dualBound.value;
  }

  /** Offers the packing that takes sets greedily by their shares, and then whatever fits. */
  round(): void {
    const { scratch, system } = this;
    scratch.reset([]);
    scratch.fill(descendingOrder(this.program.shares));
    for (let set = 0; set < system.setCount; set++) if (scratch.fits(set)) scratch.add(set);
    if (scratch.weight > this.problem.weight) this.problem.offer(scratch.sets());
  }

  addCuts(cuts: readonly Cut[]): void {
    this.program.addRows(cuts);
    this.cuts = this.cuts.concat(cuts);
  }

  /** Drops the cuts that the last solution does not press against. Solve again before reading it. */
  dropSlackCuts(): void {
    const { elementCount } = this.system;
    const dropped = new IntList();
    this.cuts = this.cuts.filter(({ limit }, cut) => {
      const slack = this.program.activity[elementCount + cut] < limit - INTEGRAL;
      if (slack) dropped.push(elementCount + cut);
      return !slack;
    });
    this.program.deleteRows(dropped.view());
  }

  private sendDecisions(): void {
    const { decisions, sent } = this;
    const changed = new IntList();
    for (let set = 0; set < sent.length; set++) if (sent[set] !== decisions[set]) changed.push(set);
    sent.set(decisions);
    const sets = changed.view();
    const least = new Float64Array(sets.length);
    const most = new Float64Array(sets.length);
    for (let at = 0; at < sets.length; at++) {
      least[at] = decisions[sets[at]] === TAKEN ? 1 : 0;
      most[at] = decisions[sets[at]] === BANNED ? 0 : 1;
    }
    this.program.limitShares(sets, least, most);
  }
}
