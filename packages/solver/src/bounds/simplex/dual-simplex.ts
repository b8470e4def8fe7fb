import { mix } from "@setpack/core/internal";
import { BANNED, OPEN, TAKEN } from "../../program/decisions.js";
import { STEPS_PER_YIELD, type Task } from "../../budget/task.js";
import type { Program } from "../../program/program.js";
import { BasicSolution, PRIMAL_TOLERANCE } from "./basic-solution.js";
import { Basis } from "./basis.js";
import { PivotRow } from "./pivot-row.js";
import { DUAL_TOLERANCE, RatioTest } from "./ratio-test.js";
import { ScaledMatrix } from "./scaled-matrix.js";
import { SparseVector } from "./sparse-vector.js";

const LEAST_EDGE_WEIGHT = 1e-4;
/** Costs are shaken by up to this share, against stalling on ties. */
const PERTURBATION = 3e-7;
/** The pivot is computed twice. If the two differ by this share, the factors have gone bad. */
const PIVOT_DOUBT = 1e-6;

/** `cut-off`: the value has fallen below the cutoff. `unfinished`: the iterations have run out. */
export type SimplexEnd = "optimal" | "infeasible" | "cut-off" | "unfinished";

/**
 * The linear relaxation of a program, by the dual simplex method with steepest-edge pricing (Forrest and Goldfarb, 1992).
 * Every variable has two bounds, so any basis is dual feasible after some flips, and there is no first phase. Nothing
 * that it returns is trusted: shares guide the search, and prices are turned into bounds by `ProgramBound`.
 *
 * It is our own because `solve` is synchronous and counts its steps, and a tree needs thousands of short solves a second.
 */
export class DualSimplex {
  /** The weight of the present basic solution, which only falls during a solve. */
  value = 0;
  iterations = 0;
  readonly basis: Basis;
  readonly matrix: ScaledMatrix;
  /** For each variable: 1 at its lower bound, -1 at its upper, and 0 if it is basic or fixed. A slack is minus its row. */
  readonly directions: Int8Array;
  private readonly costs: Float64Array;
  private readonly costScale: number;
  private readonly reducedCosts: Float64Array;
  private readonly lows: Float64Array;
  private readonly ranges: Float64Array;
  /** These two are written to directly, so only their values count. */
  private readonly primals: SparseVector;
  private readonly duals: SparseVector;
  private readonly basic: BasicSolution;
  /** Of one iteration: a row of the inverse, and the inverse times that, times the entering column and times the flips. */
  private readonly inverseRow: SparseVector;
  private readonly products: SparseVector;
  private readonly column: SparseVector;
  private readonly flipped: SparseVector;
  private readonly rowPrices: Float64Array;
  private readonly isBasic: Uint8Array;
  private readonly pivotRow: PivotRow;
  private readonly ratioTest: RatioTest;
  private decisions: Uint8Array = new Uint8Array(0);

  constructor(
    readonly program: Program,
    perturbed = true,
  ) {
    const { setCount, elementCount, weights, lower, upper } = program;
    const byVariable = (): Float64Array => new Float64Array(setCount + elementCount);
    const byRow = (): SparseVector => new SparseVector(elementCount);
    this.matrix = new ScaledMatrix(program);
    this.basis = new Basis(this.matrix, elementCount);
    this.directions = new Int8Array(setCount + elementCount);
    this.isBasic = new Uint8Array(setCount + elementCount);
    [this.costs, this.reducedCosts, this.lows, this.ranges] = Array.from({ length: 4 }, byVariable);
    [this.primals, this.duals] = [byRow(), byRow()];
    [this.inverseRow, this.products, this.column, this.flipped] = Array.from({ length: 4 }, byRow);
    this.basic = new BasicSolution(this.primals.values, this.basis.edgeWeights);
    this.rowPrices = new Float64Array(elementCount);
    this.matrix.rowScales.forEach((scale, row) => {
      this.lows[setCount + row] = -upper[row] * scale;
      this.ranges[setCount + row] = (upper[row] - lower[row]) * scale;
    });
    this.costScale = setCount / weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    if (!Number.isFinite(this.costScale)) this.costScale = 1;
    this.pivotRow = new PivotRow(program, this.matrix, this.directions);
    this.ratioTest = new RatioTest(this.ranges);
    this.setCosts(perturbed);
  }

  /** It takes effect at the next `load`. */
  setCosts(perturbed: boolean): void {
    const { setCount, weights } = this.program;
    for (let set = 0; set < setCount; set++) {
      const cost = -weights[set] * this.costScale;
      const shake = perturbed ? (PERTURBATION * (mix(set + 1) >>> 0)) / 2 ** 32 : 0;
      this.costs[set] = cost + shake * (1 + Math.abs(cost));
    }
  }

  /** Takes over what is decided about the sets, and computes the solution of the present basis afresh. */
  load(decisions: Uint8Array): void {
    const { basis, matrix, pivotRow, directions, costs, lows, ranges, isBasic } = this;
    const [duals, values] = [this.duals.values, this.primals.clear().values];
    this.primals.density = this.duals.density = 1;
    const { setCount, elementCount, setOffsets } = this.program;
    this.decisions = decisions;
    for (let row = 0; row < elementCount; row++) {
      duals[row] = costs[basis.variables[row]];
      isBasic[basis.variables[row]] = 1;
      values[row] = 0;
    }
    basis.solveTransposed(this.duals);
    let objective = (pivotRow.openCount = pivotRow.openEntries = 0);
    for (let set = 0; set < setCount; set++) {
      const decision = decisions[set];
      lows[set] = decision === TAKEN ? 1 : 0;
      ranges[set] = decision === OPEN ? 1 : 0;
      if (decision === BANNED) {
        directions[set] = 0;
        continue;
      }
      if (decision === OPEN) {
        pivotRow.open[pivotRow.openCount++] = set;
        pivotRow.openEntries += setOffsets[set + 1] - setOffsets[set];
      }
      objective += costs[set] * this.place(set, costs[set] - matrix.times(duals, set));
    }
    for (let row = 0; row < elementCount; row++) this.place(setCount + row, -duals[row]);
    basis.solve(this.primals);
    for (let row = 0; row < elementCount; row++) {
      const variable = basis.variables[row];
      objective += costs[variable] * values[row];
      isBasic[variable] = 0;
      this.basic.bound(row, lows[variable], ranges[variable]);
    }
    this.value = -objective / this.costScale;
    basis.reloadSteps =
      100 + 3 * setCount + 16 * elementCount + 8 * pivotRow.openCount + 2 * pivotRow.openEntries;
    basis.steps += basis.reloadSteps;
  }

  /** @param keepsFactors - Lets updates pile up, so that the caller can take them back. */
  *solve({ cutoff = -Infinity, iterations = Infinity, keepsFactors = false } = {}): Task<SimplexEnd> {
    const { basis } = this;
    // Far more iterations than that mean that it cycles.
    const last = this.iterations + Math.min(iterations, 1000 + 50 * this.program.elementCount);
    let end: SimplexEnd | null = null;
    while (!end) {
      if (this.value < cutoff) end = "cut-off";
      else if (this.iterations >= last) end = "unfinished";
      else if (basis.isWorn && !keepsFactors) this.refactorise();
      else end = this.iterate();
      if (basis.steps < STEPS_PER_YIELD) continue;
      yield basis.steps;
      basis.steps = 0;
    }
    return end;
  }

  /** The price of each row, in units of weight. The array is used again. */
  prices(): Float64Array {
    const { rowPrices, costScale } = this;
    const duals = this.duals.values;
    const { rowScales } = this.matrix;
    for (let row = 0; row < duals.length; row++) rowPrices[row] = (-duals[row] * rowScales[row]) / costScale;
    return rowPrices;
  }

  /** After `infeasible`: moves the prices along the ray that shows it, until the value is well below a target. */
  followRay(target: number): void {
    const { length, gain, slope } = this.ratioTest;
    const wanted = 2 * Math.max(0, this.value - target) * this.costScale + 1;
    const step = length + Math.max(0, wanted - gain) / slope;
    const duals = this.duals.values;
    for (let row = 0; row < duals.length; row++) duals[row] += step * this.inverseRow.values[row];
  }

  /** Writes how much the solution takes of each set. */
  writeShares(shares: Float64Array): void {
    const { directions, lows } = this;
    const { values } = this.basic;
    const { variables } = this.basis;
    for (let set = 0; set < shares.length; set++) shares[set] = directions[set] < 0 ? 1 : lows[set];
    for (let row = 0; row < values.length; row++)
      if (variables[row] < shares.length) shares[variables[row]] = values[row];
  }

  /** Puts a variable that is not basic at the bound that its reduced cost favours, and returns its value. */
  private place(variable: number, reducedCost: number): number {
    const { directions, ranges } = this;
    if (this.isBasic[variable]) return (directions[variable] = 0);
    this.reducedCosts[variable] = reducedCost;
    const isHigh = reducedCost < (directions[variable] < 0 ? 10 : -10) * DUAL_TOLERANCE;
    directions[variable] = ranges[variable] === 0 ? 0 : isHigh ? -1 : 1;
    const value = this.lows[variable] + (isHigh ? ranges[variable] : 0);
    if (value !== 0) this.matrix.addColumn(this.primals, variable, -value);
    return value;
  }

  private refactorise(): void {
    this.basis.factorise();
    this.load(this.decisions);
  }

  private iterate(): SimplexEnd | null {
    const { basis, basic, inverseRow, column, ratioTest } = this;
    const row = basic.steepestRow();
    if (row < 0) return "optimal";
    this.iterations++;
    // With this sign, the rest is the same for a variable above its bounds as for one below.
    const side = basic.values[row] > basic.uppers[row] ? 1 : -1;
    const bound = side > 0 ? basic.uppers[row] : basic.lowers[row];
    inverseRow.clear().add(row, side);
    basis.solveTransposed(inverseRow);
    const entering = this.enteringVariable(side * (basic.values[row] - bound));
    if (entering < 0) return "infeasible";
    this.matrix.addColumn(column.clear(), entering, 1);
    basis.solve(column);
    const pivot = column.values[row];
    if (!(Math.abs(side * pivot - this.pivotRow.entries[entering]) <= PIVOT_DOUBT * Math.abs(pivot))) {
      this.refactorise();
      return null;
    }
    this.flipBounds();
    this.moveDuals();
    this.updateEdgeWeights(row, side);
    const step = (basic.values[row] - bound) / pivot;
    basic.subtract(step, column);
    basic.bound(row, this.lows[entering], this.ranges[entering]);
    basic.values[row] = (this.directions[entering] < 0 ? basic.uppers[row] : basic.lowers[row]) + step;
    const leaving = basis.variables[row];
    this.reducedCosts[leaving] = -side * ratioTest.length;
    this.directions[leaving] = this.ranges[leaving] === 0 ? 0 : -side;
    this.directions[entering] = 0;
    basis.replace(row, entering, column);
    basis.steps += 200 + basic.steps + 6 * (column.count + inverseRow.count);
    basic.steps = 0;
    return null;
  }

  private enteringVariable(infeasibility: number): number {
    const { pivotRow, ratioTest, directions, reducedCosts } = this;
    this.basis.steps += pivotRow.compute(this.inverseRow);
    const { entries, variables, count } = pivotRow;
    ratioTest.begin(infeasibility);
    for (let index = 0; index < count; index++) {
      const variable = variables[index];
      const pivot = directions[variable] * entries[variable];
      if (pivot > 0) ratioTest.consider(variable, pivot, directions[variable] * reducedCosts[variable]);
    }
    return ratioTest.choose(PRIMAL_TOLERANCE / 2);
  }

  private flipBounds(): void {
    const { flipped, directions } = this;
    const { flips, flipCount } = this.ratioTest;
    if (flipCount === 0) return;
    flipped.clear();
    for (let index = 0; index < flipCount; index++) {
      const variable = flips[index];
      this.matrix.addColumn(flipped, variable, directions[variable] * this.ranges[variable]);
      directions[variable] = -directions[variable];
    }
    this.basis.solve(flipped);
    this.basic.subtract(1, flipped);
    this.basis.steps += 40 * flipCount;
  }

  private moveDuals(): void {
    const { reducedCosts, inverseRow } = this;
    const { entries, variables, count } = this.pivotRow;
    const { length, gain } = this.ratioTest;
    for (let index = 0; index < count; index++)
      reducedCosts[variables[index]] -= length * entries[variables[index]];
    for (let index = 0; index < inverseRow.count; index++)
      this.duals.values[inverseRow.rows[index]] += length * inverseRow.values[inverseRow.rows[index]];
    this.value -= gain / this.costScale;
  }

  private updateEdgeWeights(pivotRow: number, side: number): void {
    const { column, inverseRow, products } = this;
    const { edgeWeights } = this.basis;
    let pivotWeight = 0;
    products.clear();
    for (let index = 0; index < inverseRow.count; index++) {
      const entry = inverseRow.values[inverseRow.rows[index]];
      products.add(inverseRow.rows[index], entry);
      pivotWeight += entry * entry;
    }
    this.basis.solve(products);
    const pivot = column.values[pivotRow];
    for (let index = 0; index < column.count; index++) {
      const row = column.rows[index];
      const ratio = column.values[row] / pivot;
      const weight = edgeWeights[row] + ratio * (ratio * pivotWeight - 2 * side * products.values[row]);
      edgeWeights[row] = Math.max(LEAST_EDGE_WEIGHT, weight);
    }
    edgeWeights[pivotRow] = Math.max(LEAST_EDGE_WEIGHT, pivotWeight / (pivot * pivot));
  }
}
