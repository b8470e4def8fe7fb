import type { SetSystem } from "@setpack/core";
import { bitCount, lowestBit, type Budget } from "@setpack/core/internal";
import { listBits, setFirstBits } from "./bitsets.js";
import { greatestCommonDivisor } from "../../program/divisors.js";
import type { Incumbent } from "../../store/incumbent.js";
import type { ExactSearch } from "../tree/race.js";
import type { Task } from "../../budget/task.js";
import { CliqueCover } from "./clique-cover.js";
import { conflictMatrix, matrixCost, submatrix, wordsFor, type ConflictMatrix } from "./conflict-matrix.js";
import { Propagation } from "./propagation.js";
import { searchOrder } from "./vertex-order.js";
import { CLIQUE_SEARCH } from "../tree/tuning.js";

/** Steps of this share of a circle fall evenly all round it. */
const GOLDEN_SECTION = 0.382;

/** A node on the path from the root. */
class CliqueNode {
  /** The vertices that fit the sets chosen so far. */
  readonly candidates: Int32Array;
  /** The candidates that the cover left unpaid. A heavier packing holds one of them. */
  readonly branches: Int32Array;
  branchCount = 0;
  branchesDone = 0;
  /** Branches are taken this many places apart, round and round. */
  stride = 1;
  /** The weight chosen so far. */
  weight = 0;
  /** The set of the branch in hand. */
  chosen = 0;

  constructor(public matrix: ConflictMatrix) {
    this.candidates = new Int32Array(matrix.words);
    this.branches = new Int32Array(matrix.words);
  }
}

/**
 * Branch and bound on a conflict matrix, bounded by weighted clique covers (Warren and Hicks, 2006). Each branch is the
 * last unpaid vertex of the packings below it.
 */
export class CliqueSearch implements ExactSearch {
  private readonly levels: CliqueNode[] = [];
  private readonly propagation: Propagation;
  private readonly list: Int32Array;
  private depth = 0;
  private steps = 0;

  private constructor(
    private readonly root: ConflictMatrix,
    private readonly cover: CliqueCover,
    private readonly incumbent: Incumbent,
  ) {
    const count = root.weights.length;
    this.propagation = new Propagation(this.cover, root.words);
    this.list = new Int32Array(count);
    const level = (this.levels[0] = new CliqueNode(root));
    setFirstBits(level.candidates, count);
    this.findBranches(level);
  }

  /** Whether memory and set-up time allow the search. */
  static fits(system: SetSystem): boolean {
    return system.setCount <= CLIQUE_SEARCH.mostSets && matrixCost(system) <= CLIQUE_SEARCH.mostMatrixSteps;
  }

  /** Builds the matrix and orders it. */
  static *prepare(system: SetSystem, incumbent: Incumbent): Task<CliqueSearch> {
    const sets = new Int32Array(system.setCount).map((_, set) => set);
    const asGiven = yield* conflictMatrix(system, sets);
    const ordered = yield* conflictMatrix(system, yield* searchOrder(asGiven));
    const cover = new CliqueCover(system.setCount);
    const keepOrder =
      (yield* rootBound(asGiven, cover)) < CLIQUE_SEARCH.tellingBound * (yield* rootBound(ordered, cover));
    return new CliqueSearch(keepOrder ? asGiven : ordered, cover, incumbent);
  }

  /** The share of the tree that is done, if all the branches of a node were of one size. */
  get progress(): number {
    let share = 0;
    for (let depth = this.depth; depth >= 0; depth--) {
      const { branchesDone, branchCount } = this.levels[depth];
      const finished = depth === this.depth ? branchesDone : branchesDone - 1;
      share = branchCount === 0 ? 1 : (finished + share) / branchCount;
    }
    return this.depth < 0 ? 1 : share;
  }

  run(budget: Budget): boolean {
    const { levels } = this;
    for (;;) {
      const ended = budget.spend(this.steps);
      this.steps = 0;
      while (this.depth >= 0 && levels[this.depth].branchesDone === levels[this.depth].branchCount)
        this.depth--;
      if (this.depth < 0) return true;
      if (ended) return false;
      const parent = levels[this.depth++];
      const child = (levels[this.depth] ??= new CliqueNode(this.root));
      this.takeBranch(parent, child);
      if (child.weight > this.incumbent.cutoff) this.record();
      this.findBranches(child);
    }
  }

  private takeBranch(parent: CliqueNode, child: CliqueNode): void {
    const { candidates, branches, matrix } = parent;
    const { rows, words } = matrix;
    // Sizes drift from the first branch to the last. Spread evenly, those done are a fair sample for `progress`.
    const rank = (++parent.branchesDone * parent.stride) % parent.branchCount;
    const vertex = bitOfRank(branches, rank);
    for (let word = 0; word < words; word++) {
      const fromVertex = word < vertex >> 5 ? 0 : word > vertex >> 5 ? -1 : -1 << vertex;
      child.candidates[word] =
        candidates[word] & ~rows[vertex * words + word] & ~(branches[word] & fromVertex);
    }
    parent.chosen = matrix.sets[vertex];
    child.matrix = matrix;
    child.weight = parent.weight + matrix.weights[vertex];
    this.steps += 64 + 6 * words;
  }

  private record(): void {
    const sets = new Int32Array(this.depth).map((_, depth) => this.levels[depth].chosen);
    this.incumbent.offer(sets);
    this.steps += 16 * sets.length;
  }

  private findBranches(level: CliqueNode): void {
    const { candidates, branches, matrix } = level;
    for (let word = 0; word < matrix.words; word++) branches[word] = candidates[word];
    this.steps += this.cover.build(matrix, branches, this.incumbent.cutoff - level.weight);
    this.steps += this.propagation.pay(matrix, candidates, branches);
    let count = 0;
    for (let word = 0; word < matrix.words; word++) count += bitCount(branches[word]);
    level.branchCount = count;
    level.branchesDone = 0;
    level.stride = evenStride(count);
    if (count >= CLIQUE_SEARCH.fewestBranchesToCompact) this.compact(level);
  }

  /** Gives a node a matrix of its own candidates, if that shortens the rows by a third. */
  private compact(level: CliqueNode): void {
    const { list } = this;
    const { candidates, branches, matrix } = level;
    const count = listBits(candidates, matrix.words, list);
    if (count > CLIQUE_SEARCH.mostVerticesToCompact || 3 * wordsFor(count) > 2 * matrix.words) return;
    level.matrix = submatrix(matrix, list, count);
    candidates.set(branches);
    branches.fill(0);
    for (let at = 0; at < count; at++)
      branches[at >> 5] |= ((candidates[list[at] >> 5] >>> list[at]) & 1) << at;
    setFirstBits(candidates, count);
    this.steps += 1000 + count * count;
  }
}

function* rootBound(matrix: ConflictMatrix, cover: CliqueCover): Task<number> {
  const open = new Int32Array(matrix.words);
  setFirstBits(open, matrix.weights.length);
  yield cover.build(matrix, open, Infinity);
  return cover.total;
}

/** The position of the set bit that has so many before it. */
function bitOfRank(bitset: Int32Array, rank: number): number {
  let word = 0;
  while (rank >= bitCount(bitset[word])) rank -= bitCount(bitset[word++]);
  let bits = bitset[word];
  for (; rank > 0; rank--) bits &= bits - 1;
  return (word << 5) | lowestBit(bits);
}

/** A step that visits each of so many places once, and spreads its first visits evenly. */
function evenStride(count: number): number {
  let stride = Math.ceil(GOLDEN_SECTION * count);
  while (greatestCommonDivisor(stride, count) > 1) stride++;
  return stride;
}
