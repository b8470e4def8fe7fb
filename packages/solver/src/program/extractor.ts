import { IntList } from "@setpack/core/internal";
import { greatestCommonDivisor } from "./divisors.js";
import { buildProgram, type Program } from "./program.js";

/** A part of a program, numbered afresh. */
export interface Subprogram {
  readonly program: Program;
  /** For each of its sets and rows, the number in the whole. */
  readonly sets: Int32Array;
  readonly rows: Int32Array;
  /** What each row was divided by. */
  readonly divisors: Float64Array;
}

/** Takes parts out of a program. Each costs only its own size. */
export class Extractor {
  /** All zero between calls. */
  private readonly totals: Float64Array;
  private readonly divisors: Float64Array;
  private readonly numbers: Int32Array;

  constructor(private readonly whole: Program) {
    this.totals = new Float64Array(whole.elementCount);
    this.divisors = new Float64Array(whole.elementCount);
    this.numbers = new Int32Array(whole.elementCount);
  }

  /**
   * The program of the listed sets, with those of their rows that can still be broken, each in its lowest terms. The
   * caller sees to the rows that none of the sets is in.
   *
   * @param loads - What other sets use of each row already, if anything.
   */
  extract(sets: Int32Array, loads?: Float64Array): Subprogram {
    const { whole, totals, divisors, numbers } = this;
    const touched = this.sumRows(sets);
    const need = (row: number): number => Math.max(0, whole.lower[row] - (loads?.[row] ?? 0));
    const room = (row: number): number => whole.upper[row] - (loads?.[row] ?? 0);
    const rows = touched.filter((row) => need(row) > 0 || totals[row] > room(row));
    rows.forEach((row, index) => (numbers[row] = index + 1));
    const byRow = (valueOf: (row: number) => number): Float64Array => new Float64Array(rows).map(valueOf);
    const lower = byRow((row) => Math.ceil(need(row) / divisors[row]));
    const upper = byRow((row) => Math.floor(room(row) / divisors[row]));
    const { amounts, ...lists } = this.copySets(sets);
    const program = buildProgram({ ...lists, elementCount: rows.length }, { lower, upper, amounts });
    const part = { program, sets, rows, divisors: byRow((row) => divisors[row]) };
    for (const row of touched) totals[row] = divisors[row] = numbers[row] = 0;
    return part;
  }

  private sumRows(sets: Int32Array): Int32Array {
    const { totals, divisors } = this;
    const { setOffsets, setElements, amounts } = this.whole;
    const touched = new IntList();
    for (let index = 0; index < sets.length; index++) {
      for (let at = setOffsets[sets[index]], end = setOffsets[sets[index] + 1]; at < end; at++) {
        const row = setElements[at];
        if (totals[row] === 0) touched.push(row);
        totals[row] += amounts[at];
        if (divisors[row] !== 1) divisors[row] = greatestCommonDivisor(amounts[at], divisors[row]);
      }
    }
    return touched.view();
  }

  private copySets(sets: Int32Array): Pick<Program, "weights" | "setOffsets" | "setElements"> & {
    amounts: Float64Array | null;
  } {
    const { whole, numbers, divisors } = this;
    let size = 0;
    for (let index = 0; index < sets.length; index++)
      size += whole.setOffsets[sets[index] + 1] - whole.setOffsets[sets[index]];
    const weights = new Float64Array(sets.length);
    const setOffsets = new Int32Array(sets.length + 1);
    const setElements = new Int32Array(size);
    let amounts: Float64Array | null = null;
    let write = 0;
    for (let index = 0; index < sets.length; index++) {
      const set = sets[index];
      weights[index] = whole.weights[set];
      for (let at = whole.setOffsets[set]; at < whole.setOffsets[set + 1]; at++) {
        const row = whole.setElements[at];
        if (numbers[row] === 0) continue;
        const amount = whole.amounts[at] === 1 ? 1 : whole.amounts[at] / divisors[row];
        if (amount !== 1) (amounts ??= new Float64Array(size).fill(1))[write] = amount;
        setElements[write++] = numbers[row] - 1;
      }
      setOffsets[index + 1] = write;
    }
    return { weights, setOffsets, setElements, amounts: amounts && amounts.subarray(0, write) };
  }
}

/** Prices of the whole as prices of a part. */
export function pricesOfPart({ rows, divisors }: Subprogram, prices: Float64Array): Float64Array {
  return divisors.map((divisor, index) => divisor * prices[rows[index]]);
}
