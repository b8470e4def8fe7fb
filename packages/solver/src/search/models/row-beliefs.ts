import type { Program } from "../../program/program.js";
import { PROGRAM_BELIEF } from "./tuning.js";

/** Messages are kept within this and its inverse. */
const HIGHEST_MESSAGE = 1e12;
/** No set counts as surer than one less this, so that no row is left without a way to be kept. */
const LEAST_DOUBT = 1e-9;
/** A load that is worth less than e to the minus this is worth nothing to a decided set. */
const FAINTEST = 25;

/** How many loads a row is counted out over, or 0 if it is too large for that. */
export function widthOf({ elementOffsets, upper }: Program, row: number): number {
  const width = upper[row] + 1;
  const cells = width * (elementOffsets[row + 1] - elementOffsets[row]);
  return width > 0 && width <= PROGRAM_BELIEF.widestRow && cells <= PROGRAM_BELIEF.mostCells ? width : 0;
}

/** The messages of rows to their sets, by a dynamic program over the loads that the undecided sets can make. */
export class RowBeliefs {
  /** What each row has multiplied the odds of each of its sets by, in the order of `elementSets`. */
  private readonly messages: Float64Array;
  /** For the row in hand: the entries of its undecided sets from the front and the others from the back, and their chances without it. */
  private readonly entries: Int32Array;
  private readonly chances: Float64Array;
  /** What each total load is worth. It is zero outside of `first` to `last`. */
  private readonly worths: Float64Array;
  private first = 0;
  private last = 0;
  /** For each undecided set and load the worth of what may follow it, and the chance of each load from those before it. */
  private readonly ahead: Float64Array;
  private readonly behind: Float64Array;
  /** The undecided sets, what the sets that are surely taken use, and how many further loads matter. */
  private open = 0;
  private base = 0;
  private width = 0;

  constructor(
    private readonly program: Program,
    private readonly odds: Float64Array,
  ) {
    const { elementCount, elementOffsets, elementSets } = program;
    let [cells, widest, longest] = [0, 0, 0];
    for (let row = 0; row < elementCount; row++) {
      const [width, size] = [widthOf(program, row), elementOffsets[row + 1] - elementOffsets[row]];
      if (width > 0)
        [cells, widest, longest] = [
          Math.max(cells, width * size),
          Math.max(widest, width),
          Math.max(longest, size),
        ];
    }
    this.messages = new Float64Array(elementSets.length).fill(1);
    this.entries = new Int32Array(longest);
    this.chances = new Float64Array(longest);
    this.worths = new Float64Array(widest);
    this.ahead = new Float64Array(cells);
    this.behind = new Float64Array(widest);
  }

  /** Returns its steps. @param price - The row's, over the softness. The odds have paid it, so room that is left over costs it. */
  update(row: number, price: number): number {
    const { entries, chances } = this;
    const { elementOffsets, elementAmounts, upper } = this.program;
    const size = elementOffsets[row + 1] - elementOffsets[row];
    this.sortOut(row, upper[row] < PROGRAM_BELIEF.narrowRow ? Infinity : PROGRAM_BELIEF.sureOdds);
    if (this.width < 1) this.sortOut(row, Infinity);
    this.weighLoads(row, price);
    this.lookAhead();
    this.countOut();
    const worth = this.open < size ? this.worthOf(0) : 0;
    for (let index = this.open; index < size; index++) {
      const amount = elementAmounts[entries[index]] | 0;
      if (chances[index] > 1 / 2) this.send(entries[index], worth, this.worthOf(-amount));
      else this.send(entries[index], this.worthOf(amount), worth);
    }
    return 30 + 14 * size + 2 * this.open * this.width + (size - this.open) * (this.last - this.first);
  }

  /** A set is decided if its odds are beyond `sure` or its inverse, with this row's message and without. */
  private sortOut(row: number, sure: number): void {
    const { entries, chances, messages, odds } = this;
    const { elementOffsets, elementSets, elementAmounts, upper } = this.program;
    let back = elementOffsets[row + 1] - elementOffsets[row];
    let open = 0;
    let base = 0;
    let total = 0;
    let largestTaken = 0;
    for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++) {
      const odd = odds[elementSets[at]];
      const without = odd / messages[at];
      const isTaken = odd > sure && without > sure;
      const place = isTaken || (odd * sure < 1 && without * sure < 1) ? --back : open++;
      entries[place] = at;
      chances[place] = Math.min(1 - LEAST_DOUBT, 1 / (1 + 1 / without));
      if (place < open) total += elementAmounts[at];
      if (!isTaken) continue;
      base += elementAmounts[at];
      largestTaken = Math.max(largestTaken, elementAmounts[at]);
    }
    this.open = open;
    this.base = base | 0;
    this.width = base > upper[row] ? 0 : (Math.min(total, upper[row] - base + largestTaken) + 1) | 0;
  }

  private weighLoads(row: number, price: number): void {
    const { lower, upper } = this.program;
    const span = Math.min(
      upper[row] - lower[row],
      Math.ceil(FAINTEST / Math.abs(price)) + PROGRAM_BELIEF.leastSpan,
    );
    const decay = Math.exp(-Math.min(FAINTEST, Math.abs(price)));
    this.first = (price > 0 ? upper[row] - span : lower[row]) | 0;
    this.last = (this.first + span) | 0;
    for (let step = 0, worth = 1; step <= span; step++, worth *= decay)
      this.worths[price > 0 ? this.last - step : this.first + step] = worth;
  }

  private lookAhead(): void {
    const { ahead, chances, entries, worths, open, base, width, first, last } = this;
    const { elementAmounts } = this.program;
    for (let load = 0; load < width && open > 0; load++)
      ahead[(open - 1) * width + load] =
        base + load >= first && base + load <= last ? worths[base + load] : 0;
    for (let index = open - 1; index > 0; index--) {
      const chance = chances[index];
      const amount = Math.min(width, elementAmounts[entries[index]]) | 0;
      const end = index * width + width;
      let at = index * width;
      for (; at < end - amount; at++)
        ahead[at - width] = ahead[at] + chance * (ahead[at + amount] - ahead[at]);
      for (; at < end; at++) ahead[at - width] = (1 - chance) * ahead[at];
    }
  }

  private countOut(): void {
    const { ahead, behind, chances, entries, open, width } = this;
    const { elementAmounts } = this.program;
    behind[0] = 1;
    for (let load = 1; load < width; load++) behind[load] = 0;
    for (let index = 0; index < open; index++) {
      const chance = chances[index];
      const amount = Math.min(width, elementAmounts[entries[index]]) | 0;
      const start = index * width;
      let withIt = 0;
      let withoutIt = 0;
      for (let load = width - 1; load >= 0; load--) {
        const lighter = load >= amount ? behind[load - amount] : 0;
        withoutIt += behind[load] * ahead[start + load];
        withIt += lighter * ahead[start + load];
        behind[load] += chance * (lighter - behind[load]);
      }
      this.send(entries[index], withIt, withoutIt);
    }
  }

  /** The worth to expect if the decided sets used so much more. */
  private worthOf(more: number): number {
    const { behind, worths, width } = this;
    const base = this.base + more;
    let worth = 0;
    for (
      let total = Math.max(this.first, base), last = Math.min(this.last, base + width - 1);
      total <= last;
      total++
    )
      worth += behind[total - base] * worths[total];
    return worth;
  }

  private send(entry: number, withIt: number, withoutIt: number): void {
    if (!(withIt + withoutIt > 0)) return;
    const message = Math.max(1 / HIGHEST_MESSAGE, Math.min(HIGHEST_MESSAGE, withIt / withoutIt));
    this.odds[this.program.elementSets[entry]] *= message / this.messages[entry];
    this.messages[entry] = message;
  }
}
