import { ProgramBound } from "../../bounds/models/program-bound.js";
import { STEPS_PER_YIELD, type Task } from "../../budget/task.js";
import { keepsRows, largestAmounts, type Program } from "../../program/program.js";
import { lacksSolution, type Goal } from "./goal.js";
import { EXACT_COVER } from "./tuning.js";

/** Bounds are raised by this share of the sizes of all their terms, which is far more than they can err. */
const DOUBT = 1e-12;
const MOST_INSERTED = 200;

/** The sets that still fit at one depth, with their reduced costs there. */
interface Level {
  readonly sets: Int32Array;
  readonly costs: Float64Array;
  count: number;
  /** So many sets at the front, the best first, hold the row that is branched on. */
  branches: number;
  next: number;
  /** No solution below this level weighs more. */
  bound: number;
}

/**
 * Implicit enumeration of partitions (Garfinkel and Nemhauser, 1969). It takes the row with the fewest sets left, tries
 * each of them, and raises the prices by dual ascent. Where a solution has few sets, that beats any simplex method. It is
 * valid for programs in which each set has a row that takes exactly one set, and {@link ExactCover.of} refuses all others.
 */
export class ExactCover {
  private readonly words: number;
  /** For each set, the bits of its rows among those that take exactly one set, and their number. */
  private readonly masks: Int32Array;
  private readonly sizes: Int32Array;
  private readonly levels: Level[] = [];
  private readonly taken: number[] = [];
  /** By row, for the level that is being priced. */
  private readonly rises: Float64Array;
  private readonly counts: Int32Array;
  private readonly loads: Float64Array;
  private readonly hasOtherRows: boolean;
  private readonly doubt: number;
  private readonly firstTarget: number;
  private steps = 0;

  /** Null unless the program suits it. */
  static of(program: Program, prices: Float64Array, goal: Goal): ExactCover | null {
    const { setCount, setOffsets, setElements, lower, upper } = program;
    const largest = largestAmounts(program);
    const isExact = Uint8Array.from(upper, (most, row) =>
      Number(most === 1 && lower[row] === 1 && largest[row] === 1),
    );
    const rows = isExact.reduce((sum, one) => sum + one, 0);
    let entries = 0;
    for (let set = 0; set < setCount; set++) {
      const before = entries;
      for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) entries += isExact[setElements[at]];
      if (entries === before) return null;
    }
    const { mostRows, mostMeanDepth, mostCells } = EXACT_COVER;
    const isShallow = rows * setCount <= mostMeanDepth * entries;
    const suits =
      (isShallow || lacksSolution(goal, program)) && rows <= mostRows && rows * setCount <= mostCells;
    return suits
      ? new ExactCover(
          program,
          isExact,
          isShallow && setCount <= EXACT_COVER.headStart.mostSets,
          prices,
          goal,
        )
      : null;
  }

  private constructor(
    private readonly program: Program,
    private readonly isExact: Uint8Array,
    /** Whether solutions have so few sets, and the lists are so short, that it finds good ones sooner than a dive. */
    readonly isQuick: boolean,
    prices: Float64Array,
    private readonly goal: Goal,
  ) {
    const { setCount, elementCount, setOffsets, setElements, weights, lower, upper } = program;
    this.firstTarget = lacksSolution(goal, program) ? goal.target() : -Infinity;
    this.words = (elementCount + 31) >> 5;
    this.masks = new Int32Array(this.words * setCount);
    this.sizes = new Int32Array(setCount);
    for (let set = 0; set < setCount; set++) {
      for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) {
        const row = setElements[at];
        this.masks[this.words * set + (row >> 5)] |= isExact[row] << (row & 31);
        this.sizes[set] += isExact[row];
      }
    }
    this.rises = new Float64Array(elementCount);
    this.counts = new Int32Array(elementCount);
    this.loads = new Float64Array(elementCount);
    this.hasOtherRows = isExact.includes(0);
    const priced = new ProgramBound(program);
    priced.update(prices);
    const paid = prices.map((price, row) => price * (price > 0 ? upper[row] : lower[row]));
    const sizeOf = (values: Float64Array): number => values.reduce((sum, value) => sum + Math.abs(value), 0);
    this.doubt = DOUBT * (sizeOf(paid) + sizeOf(weights) + sizeOf(priced.reducedCosts));
    const root = this.levelAt(0);
    root.sets.forEach((_, set) => (root.sets[set] = set));
    root.costs.set(priced.reducedCosts);
    root.count = setCount;
    root.bound = paid.reduce((sum, term) => sum + term, 0);
  }

  /** The share of its tree that is done, as if all branches of a level were alike. */
  get progress(): number {
    let done = 0;
    for (let depth = 0, share = 1; depth <= this.taken.length; depth++) {
      const { next, branches } = this.levels[depth];
      share /= branches || 1;
      done += share * Math.max(0, next - 1);
    }
    return done;
  }

  /** Whether no solution is known yet. It finds one sooner than a tree does, however deep it must go. */
  get seeksFirstSolution(): boolean {
    return this.goal.target() <= this.firstTarget;
  }

  /** When it ends, every solution that reaches the goal's target has been offered. */
  *run(): Task {
    const { taken, levels } = this;
    this.price(levels[0]);
    for (;;) {
      const level = levels[taken.length];
      const at = level.next++;
      if (at < level.branches && level.bound + level.costs[at] + this.doubt >= this.goal.target()) {
        this.use(level.sets[at], 1);
        taken.push(level.sets[at]);
        this.price(this.filter(level, at));
      } else if (taken.length > 0) this.use(taken.pop() as number, -1);
      else return;
      if (this.steps < STEPS_PER_YIELD) continue;
      yield this.steps;
      this.steps = 0;
    }
  }

  private levelAt(depth: number): Level {
    const { setCount } = this.program;
    const [count, branches, next, bound] = [0, 0, 0, 0];
    return (this.levels[depth] ??= {
      sets: new Int32Array(setCount),
      costs: new Float64Array(setCount),
      count,
      branches,
      next,
      bound,
    });
  }

  private use(set: number, times: number): void {
    const { setOffsets, setElements, amounts } = this.program;
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++)
      this.loads[setElements[at]] += times * amounts[at];
  }

  /** The next level: the sets that go with one of the branches, and that its bound can afford. */
  private filter({ sets, costs, count, branches, bound }: Level, branch: number): Level {
    const { masks, words } = this;
    const below = this.levelAt(this.taken.length);
    below.bound = bound + costs[branch];
    const least = this.goal.target() - below.bound - this.doubt;
    const first = words * sets[branch];
    let kept = 0;
    for (let at = branches; at < count; at++) {
      let shared = 0;
      for (let word = 0, own = words * sets[at]; word < words; word++)
        shared |= masks[first + word] & masks[own + word];
      if (shared !== 0 || costs[at] < least || (this.hasOtherRows && !this.fits(sets[at]))) continue;
      below.sets[kept] = sets[at];
      below.costs[kept++] = costs[at];
    }
    below.count = kept;
    this.steps += 30 + (1 + words) * (count - branches);
    return below;
  }

  private fits(set: number): boolean {
    const { setOffsets, setElements, amounts, upper } = this.program;
    this.steps += 2 * (setOffsets[set + 1] - setOffsets[set]);
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++)
      if (this.loads[setElements[at]] + amounts[at] > upper[setElements[at]]) return false;
    return true;
  }

  /** Moves each open row's price by the best reduced cost of a set for each of its rows, and chooses the branches. */
  private price(level: Level): void {
    const { rises, counts, sizes, isExact, loads } = this;
    const { elementCount, setOffsets, setElements } = this.program;
    const { sets, costs, count } = level;
    level.branches = level.next = 0;
    rises.fill(-Infinity);
    counts.fill(0);
    for (let index = 0; index < count; index++) {
      const set = sets[index];
      const rise = costs[index] / sizes[set];
      for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) {
        if (rise > rises[setElements[at]]) rises[setElements[at]] = rise;
        counts[setElements[at]]++;
      }
      this.steps += 6 + 4 * sizes[set];
    }
    this.steps += 4 * elementCount;
    let scarcest = -1;
    for (let row = 0; row < elementCount; row++) {
      if (!isExact[row] || loads[row] > 0) rises[row] = 0;
      else if (scarcest < 0 || counts[row] < counts[scarcest]) scarcest = row;
      level.bound += rises[row];
    }
    if (level.bound + this.doubt < this.goal.target()) return;
    if (scarcest >= 0) this.chooseBranches(level, scarcest);
    else if (keepsRows(this.program, this.taken)) this.goal.offer(Int32Array.from(this.taken).sort());
  }

  private chooseBranches(level: Level, row: number): void {
    const { rises, masks, words } = this;
    const { setOffsets, setElements } = this.program;
    const { sets, costs, count } = level;
    for (let index = 0; index < count; index++) {
      const set = sets[index];
      let cost = costs[index];
      for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++)
        cost -= rises[setElements[at]];
      costs[index] = cost;
      if (!((masks[words * set + (row >> 5)] >>> (row & 31)) & 1)) continue;
      sets[index] = sets[level.branches];
      costs[index] = costs[level.branches];
      sets[level.branches] = set;
      costs[level.branches++] = cost;
    }
    this.steps += sortBranches(level);
  }
}

/** Puts the best first, and returns its steps. Most levels have a few branches, which are sorted in place. */
function sortBranches({ sets, costs, branches }: Level): number {
  if (branches > MOST_INSERTED) {
    const order = Int32Array.from(sets.subarray(0, branches).keys()).sort(
      (one, other) => costs[other] - costs[one],
    );
    sets.set(order.map((at) => sets[at]));
    costs.set(Float64Array.from(order, (at) => costs[at]));
    return 100 * branches;
  }
  for (let index = 1; index < branches; index++) {
    const set = sets[index];
    const cost = costs[index];
    let place = index;
    for (; place > 0 && costs[place - 1] < cost; place--) {
      sets[place] = sets[place - 1];
      costs[place] = costs[place - 1];
    }
    sets[place] = set;
    costs[place] = cost;
  }
  return (branches * branches) >> 1;
}
