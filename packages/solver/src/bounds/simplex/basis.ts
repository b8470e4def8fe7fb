import { Elimination } from "./elimination.js";
import { EtaFile, SparseLists, TINY } from "./sparse.js";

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

/** Rounding errors build up, so the factors are made afresh after so many updates at the latest. */
const MOST_UPDATES = 200;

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
  private readonly lower = new EtaFile();
  private readonly upperColumns = new EtaFile();
  private readonly upperRows = new EtaFile();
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
    this.factorise();
  }

  /** Whether new factors would repay their cost. */
  get isWorn(): boolean {
    return (
      this.updates.count >= MOST_UPDATES ||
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
    this.lower.truncate(0);
    elimination.run(this.lower);
    for (let column = 0; column < size; column++) {
      const row = elimination.pivotRowOf[column];
      if (row < 0) continue;
      variables[row] = oldVariables[column];
      edgeWeights[row] = oldWeights[column];
    }
    this.writeUpper();
    this.updates.truncate((this.updateSteps = 0));
    this.factorisation++;
    this.steps += elimination.steps;
  }

  /** Multiplies a column by the inverse, in place. */
  solve(vector: Float64Array): void {
    const before = this.lower.solve(vector) + this.upperColumns.solve(vector);
    const after = this.updates.solve(vector);
    this.updateSteps += after;
    this.steps += before + after;
  }

  /** Multiplies a row by the inverse, in place. */
  solveTransposed(vector: Float64Array): void {
    const before = this.updates.solveTransposed(vector);
    this.updateSteps += before;
    this.steps += before + this.upperRows.solve(vector) + this.lower.solveTransposed(vector);
  }

  /** @param column - That of the entering variable, multiplied by the inverse. */
  replace(row: number, variable: number, column: Float64Array): void {
    const { updates, size } = this;
    for (let other = 0; other < size; other++)
      if (other !== row && Math.abs(column[other]) > TINY) updates.push(other, column[other]);
    updates.close(row, column[row]);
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

  private writeUpper(): void {
    const { upperRows, upperColumns, transposed } = this;
    const { rows, order, pivots, pivotRowOf } = this.elimination;
    upperRows.truncate(0);
    upperColumns.truncate(0);
    transposed.clear();
    for (let index = 0; index < order.length; index++) {
      const row = order.items[index];
      for (let at = rows.starts[row], end = at + rows.lengths[row]; at < end; at++) {
        const later = pivotRowOf[rows.keys[at]];
        if (later < 0) continue;
        upperRows.push(later, rows.values[at]);
        transposed.append(later, row, rows.values[at]);
      }
      upperRows.close(row, pivots[row]);
    }
    for (let index = order.length - 1; index >= 0; index--) {
      const row = order.items[index];
      for (let at = transposed.starts[row], end = at + transposed.lengths[row]; at < end; at++)
        upperColumns.push(transposed.keys[at], transposed.values[at]);
      upperColumns.close(row, pivots[row]);
    }
    this.elimination.steps += 12 * upperRows.size;
  }
}
