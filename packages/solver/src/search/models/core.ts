import { ProgramBound } from "../../bounds/models/program-bound.js";
import { Extractor, pricesOfPart, type Subprogram } from "../../program/extractor.js";
import { marked, type Program } from "../../program/program.js";
import { CORE } from "./tuning.js";

/** A program with prices, which tell its searches where to look. */
export interface Priced {
  readonly program: Program;
  readonly prices: Float64Array;
  readonly reducedCosts: Float64Array;
  /** The size of a reduced cost at which a set is seldom in doubt. */
  readonly spread: number;
}

const SAMPLES = 4000;

export function priced(program: Program, prices: Float64Array, knownSpread?: number): Priced {
  const bound = new ProgramBound(program);
  bound.update(prices);
  const { reducedCosts } = bound;
  return { program, prices, reducedCosts, spread: knownSpread ?? spreadOf(program, prices, reducedCosts) };
}

function spreadOf({ setCount }: Program, prices: Float64Array, reducedCosts: Float64Array): number {
  const count = Math.min(SAMPLES, setCount);
  const sample = new Float64Array(count).map((_, at) => reducedCosts[Math.floor((at * setCount) / count)]);
  const chosenShare = sample.filter((cost) => cost > 0).length / count;
  const rowShare = prices.reduce((rows, price) => rows + Number(price !== 0), 0) / setCount;
  const share = Math.min(1 / 2, CORE.spreadRank * (chosenShare + rowShare));
  return Math.max(CORE.leastSpread, sample.map(Math.abs).sort()[Math.floor(share * count)]);
}

/** The sets that a good solution is likely to be made of, as a program of their own. It holds all of `kept`. */
export function coreOf(whole: Priced, kept: Int32Array, reach = CORE.reach): Priced & Subprogram {
  const { program, reducedCosts, spread } = whole;
  const marks = new Uint8Array(program.setCount);
  for (let set = 0; set < marks.length; set++) if (reducedCosts[set] > -reach * spread) marks[set] = 1;
  for (let index = 0; index < kept.length; index++) marks[kept[index]] = 1;
  for (let row = 0; row < program.elementCount; row++)
    if (program.lower[row] > 0) keepForNeed(whole, row, marks);
  const part = new Extractor(program).extract(marked(marks));
  return { ...part, ...priced(part.program, pricesOfPart(part, whole.prices), spread) };
}

/** Marks enough sets to serve a row, a few to spare, and its smallest, which is the likeliest to fill a gap. */
function keepForNeed({ program, reducedCosts }: Priced, row: number, marks: Uint8Array): void {
  const { setOffsets, elementOffsets, elementSets, elementAmounts, lower } = program;
  const sets = elementSets.subarray(elementOffsets[row], elementOffsets[row + 1]);
  const sizeOf = (set: number): number => setOffsets[set + 1] - setOffsets[set];
  let smallest = sets[0];
  let total = 0;
  for (let index = 0; index < sets.length; index++) {
    const set = sets[index];
    if ((sizeOf(set) - sizeOf(smallest) || reducedCosts[smallest] - reducedCosts[set]) < 0) smallest = set;
    if (marks[set]) total += elementAmounts[elementOffsets[row] + index];
  }
  if (total < lower[row] + CORE.keptForNeeds) {
    const others = Array.from(sets.keys()).filter((index) => !marks[sets[index]]);
    for (const index of others.sort((one, other) => reducedCosts[sets[other]] - reducedCosts[sets[one]])) {
      marks[sets[index]] = 1;
      if ((total += elementAmounts[elementOffsets[row] + index]) >= lower[row] + CORE.keptForNeeds) break;
    }
  }
  if (sets.length > 0) marks[smallest] = 1;
}

/** The numbers in a part of some sets of the whole, all of which it holds. Both lists are ascending. */
export function setsInPart({ sets }: Subprogram, chosen: Int32Array): Int32Array {
  let at = 0;
  return chosen.map((set) => {
    while (sets[at] < set) at++;
    return at;
  });
}
