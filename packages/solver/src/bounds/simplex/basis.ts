import { Elimination } from "./elimination.js";
import { EtaFile, TriangularFile } from "./eta-file.js";
import { SparseLists } from "./sparse-lists.js";
import { TINY, type SparseVector } from "./sparse-vector.js";

/** The columns of a matrix. The slack of row i is the variable `setCount + i`, whose column is a single 1. */
export interface Columns {
  readonly setCount: number;
  readonly setOffsets: Int32Array;
  readonly setElements: Int32Array;
  readonly amounts: Float64Array;
}

/** A basis to come back to. */
export interface SavedBasis {
  readonly variables: Int32Array;
  readonly edgeWeights: Float32Array;
  readonly factorisation: number;
  readonly updates: number;
}

/** Rounding errors build up, so the factors are made afresh after so many updates at the latest, and more in a large basis. */
const MOST_UPDATES = { always: 200, perRow: 0.03 };
/** Below this density, a solve follows the entries of its vector. */
const SPARSE = 0.08;

/** The basic variables, and LU factors of their columns with updates in product form (Dantzig and Orchard-Hays, 1954). */
export class Basis {
  /** The variable of each row, and the squared length of that row of the inverse. */
  readonly variables: Int32Array;
  readonly edgeWeights: Float64Array;
  /** Counted up here, and taken by the caller. */
  steps = 0;
  /** What the caller has to spend after each factorisation. */
  reloadSteps = 0;
  private readonly elimination: Elimination;
  private readonly lowerColumns: TriangularFile;
  private readonly lowerRows: TriangularFile;
  private readonly upperColumns: TriangularFile;
  private readonly upperRows: TriangularFile;
  private readonly updates = new EtaFile();
  private readonly transposed: SparseLists;
  private readonly oldVariables: Int32Array;
  private readonly oldWeights: Float64Array;
  private factorisation = 0;
  /** The steps that the updates have added to all solves since the last factorisation. */
  private updateSteps = 0;

  /** It begins as the basis of all slacks. */
  constructor(
    private readonly columns: Columns,
    private readonly size: number,
  ) {
    this.variables = new Int32Array(size).map((_, row) => columns.setCount + row);
    this.edgeWeights = new Float64Array(size).fill(1);
    this.oldVariables = new Int32Array(size);
    this.oldWeights = new Float64Array(size);
    this.elimination = new Elimination(size);
    this.transposed = new SparseLists(size);
    [this.lowerColumns, this.lowerRows, this.upperColumns, this.upperRows] = Array.from(
      { length: 4 },
      () => new TriangularFile(size),
    );
    this.factorise();
  }

  /** Whether new factors would repay their cost. */
  get isWorn(): boolean {
    return (
      this.updates.count >= MOST_UPDATES.always + MOST_UPDATES.perRow * this.size ||
      this.updateSteps > 1.5 * (this.elimination.steps + this.reloadSteps)
    );
  }

  /** Moves the variables to the rows of their pivots. One that depends on the others gives way to a slack. */
  factorise(): void {
    const { size, variables, edgeWeights, elimination, oldVariables, oldWeights } = this;
    const { setCount, setOffsets, setElements, amounts } = this.columns;
    elimination.clear();
    for (let column = 0; column < size; column++) {
      const variable = (oldVariables[column] = variables[column]);
      oldWeights[column] = edgeWeights[column];
      if (variable >= setCount) elimination.addEntry(variable - setCount, column, 1);
      else
        for (let at = setOffsets[variable]; at < setOffsets[variable + 1]; at++)
          elimination.addEntry(setElements[at], column, amounts[at]);
      variables[column] = setCount + column;
      edgeWeights[column] = 1;
    }
    this.lowerColumns.truncate(0);
    elimination.run(this.lowerColumns);
    for (let column = 0; column < size; column++) {
      const row = elimination.pivotRowOf[column];
      if (row < 0) continue;
      variables[row] = oldVariables[column];
      edgeWeights[row] = oldWeights[column];
    }
    this.writeUpperRows();
    this.transpose(this.upperRows, this.upperColumns, elimination.pivots);
    this.transpose(this.lowerColumns, this.lowerRows);
    this.updates.truncate((this.updateSteps = 0));
    this.factorisation++;
    this.steps += elimination.steps;
  }

  /** Multiplies a column by the inverse, in place. */
  solve(vector: SparseVector): void {
    const { lowerColumns, upperColumns, updates } = this;
    const { values } = vector;
    const isSparse = vector.density < SPARSE;
    const before = isSparse
      ? lowerColumns.solveListed(vector) + upperColumns.solveListed(vector)
      : lowerColumns.solve(values) + upperColumns.solve(values);
    const after = isSparse ? updates.solveListed(vector) : updates.solve(values);
    this.settle(vector, before, after);
  }

  /** Multiplies a row by the inverse, in place. */
  solveTransposed(vector: SparseVector): void {
    const { lowerRows, upperRows, updates } = this;
    const { values } = vector;
    const isSparse = vector.density < SPARSE;
    const before = isSparse ? updates.solveTransposedListed(vector) : updates.solveTransposed(values);
    const after = isSparse
      ? upperRows.solveListed(vector) + lowerRows.solveListed(vector)
      : upperRows.solve(values) + lowerRows.solve(values);
    this.settle(vector, after, before);
  }

  /** @param column - That of the entering variable, multiplied by the inverse. */
  replace(row: number, variable: number, { values, rows, count }: SparseVector): void {
    const { updates } = this;
    for (let index = 0; index < count; index++)
      if (rows[index] !== row && Math.abs(values[rows[index]]) > TINY)
        updates.push(rows[index], values[rows[index]]);
    updates.close(row, values[row]);
    this.variables[row] = variable;
  }

  save(): SavedBasis {
    const { variables, edgeWeights, factorisation, updates } = this;
    return {
      variables: variables.slice(),
      edgeWeights: new Float32Array(edgeWeights),
      factorisation,
      updates: updates.count,
    };
  }

  /** @param isLatest - No other basis has been restored since this one was saved, so its updates are still there. */
  restore(
    saved: Pick<SavedBasis, "variables" | "edgeWeights"> & Partial<SavedBasis>,
    isLatest = false,
  ): void {
    this.variables.set(saved.variables);
    this.edgeWeights.set(saved.edgeWeights);
    if (isLatest && saved.factorisation === this.factorisation) this.updates.truncate(saved.updates ?? 0);
    else this.factorise();
  }

  private settle(vector: SparseVector, factorSteps: number, updateSteps: number): void {
    const isSparse = vector.density < SPARSE;
    if (!isSparse) vector.relist();
    vector.density += (vector.count / (this.size || 1) - vector.density) / 8;
    this.updateSteps += updateSteps;
    this.steps += factorSteps + updateSteps + (isSparse ? 0 : 2 * this.size);
  }

  private writeUpperRows(): void {
    const { upperRows } = this;
    const { rows, order, pivots, pivotRowOf } = this.elimination;
    upperRows.truncate(0);
    for (let index = 0; index < order.length; index++) {
      const row = order.items[index];
      for (let at = rows.starts[row], end = at + rows.lengths[row]; at < end; at++)
        if (pivotRowOf[rows.keys[at]] >= 0) upperRows.push(pivotRowOf[rows.keys[at]], rows.values[at]);
      upperRows.close(row, pivots[row]);
    }
  }

  /** Writes a factor the other way round, so that solves with its transpose can pass over zeros too. */
  private transpose(from: TriangularFile, to: TriangularFile, pivots?: Float64Array): void {
    const { transposed } = this;
    const { order } = this.elimination;
    transposed.clear();
    for (let eta = 0; eta < from.count; eta++) {
      for (let at = from.starts[eta]; at < from.starts[eta + 1]; at++)
        transposed.append(from.rows[at], from.pivotRows[eta], from.values[at]);
    }
    to.truncate(0);
    // A row without a pivot has given way to its slack, and comes last.
    for (let row = 0; row < this.size && order.length < this.size; row++)
      if (this.elimination.pivots[row] === 0) this.copyList(row, 1, to);
    for (let index = order.length - 1; index >= 0; index--)
      this.copyList(order.items[index], pivots ? pivots[order.items[index]] : 1, to);
    from.index();
    to.index();
    this.elimination.steps += 12 * from.size + 4 * this.size;
  }

  private copyList(row: number, pivot: number, to: TriangularFile): void {
    const { starts, lengths, keys, values } = this.transposed;
    for (let at = starts[row], end = at + lengths[row]; at < end; at++) to.push(keys[at], values[at]);
    to.close(row, pivot);
  }
}
