import { Extractor } from "../../program/extractor.js";
import { largestAmounts, marked, type Program } from "../../program/program.js";
import { PRICED_PACKING } from "./tuning.js";

/** The rows that are not for one set at most. */
function sideRowsOf(program: Program): Int32Array {
  const largest = largestAmounts(program);
  return marked(Uint8Array.from(program.upper, (most, row) => Number(most !== 1 || largest[row] !== 1)));
}

export function hasFewSideRows(program: Program): boolean {
  const { length } = sideRowsOf(program);
  return (
    length > 0 &&
    length <= Math.min(PRICED_PACKING.mostRows, PRICED_PACKING.mostRowShare * program.elementCount)
  );
}

/** The prices of the side rows. Each moves by a step that doubles until the row's load crosses its limit, and then shrinks. */
export class SideRows {
  /** The same sets without those rows. */
  readonly rest: Program;
  private readonly rows: Int32Array;
  private prices: Float64Array | undefined;
  /** The last move of each price, with its sign, and whether it has turned round yet. */
  private readonly moves: Float64Array;
  private readonly hasTurned: Uint8Array;

  constructor(private readonly program: Program) {
    const [lower, upper] = [program.lower.slice(), program.upper.slice()];
    this.rows = sideRowsOf(program);
    for (const row of this.rows) [lower[row], upper[row]] = [0, Infinity];
    this.rest = new Extractor({ ...program, lower, upper }).extract(
      new Int32Array(program.setCount).map((_, set) => set),
    ).program;
    this.moves = new Float64Array(this.rows.length);
    this.hasTurned = new Uint8Array(this.rows.length);
  }

  /** The weights less the prices, and what those cost at the limits, as integers. @param first - Prices to begin with. */
  price(first: Float64Array): { weights: Float64Array; paid: number; isExact: boolean } {
    const { elementOffsets, elementSets, elementAmounts, lower, upper } = this.program;
    const prices = (this.prices ??= Float64Array.from(this.rows, (row) => first[row]));
    const weights = this.program.weights.map((weight) => weight * PRICED_PACKING.resolution);
    let paid = 0;
    let size = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
    this.rows.forEach((row, index) => {
      const price = Math.round(prices[index] * PRICED_PACKING.resolution);
      paid += price * (price > 0 ? upper[row] : lower[row]);
      for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++) {
        weights[elementSets[at]] -= price * elementAmounts[at];
        size += Math.abs(price * elementAmounts[at]);
      }
    });
    return { weights, paid, isExact: size + Math.abs(paid) < 2 ** 50 };
  }

  review(loads: Float64Array): void {
    const { moves, hasTurned, prices = moves } = this;
    const { lower, upper } = this.program;
    this.rows.forEach((row, index) => {
      const price = prices[index];
      const aim =
        price > 0
          ? upper[row]
          : price < 0
            ? lower[row]
            : Math.max(lower[row], Math.min(upper[row], loads[row]));
      const direction = Math.sign(loads[row] - aim);
      if (direction === 0) return;
      const turns = direction * moves[index] < 0;
      hasTurned[index] |= Number(turns);
      const length =
        Math.abs(moves[index]) * (turns ? 1 / 2 : hasTurned[index] ? 1 : 2) || this.firstMove(row, price);
      moves[index] = direction * length;
      prices[index] = price * (price + moves[index]) < 0 ? 0 : price + moves[index];
    });
  }

  private firstMove(row: number, price: number): number {
    const { elementOffsets, elementSets, elementAmounts, weights } = this.program;
    let [weight, amount] = [0, 0];
    for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++) {
      weight += Math.abs(weights[elementSets[at]]);
      amount += elementAmounts[at];
    }
    return PRICED_PACKING.firstMove * Math.max(Math.abs(price), weight / amount);
  }
}
