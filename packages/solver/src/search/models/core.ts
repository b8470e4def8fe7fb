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
  const { elementOffsets, elementSets, elementAmounts, lower } = program;
  const marks = new Uint8Array(program.setCount);
  for (let set = 0; set < marks.length; set++) if (reducedCosts[set] > -reach * spread) marks[set] = 1;
  for (let index = 0; index < kept.length; index++) marks[kept[index]] = 1;
  for (let row = 0; row < lower.length; row++) {
    for (let spare = -1; lower[row] > 0 && spare < CORE.keptForNeeds;) {
      let best = -1;
      let total = 0;
      for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++) {
        const set = elementSets[at];
        if (marks[set]) total += elementAmounts[at];
        else if (best < 0 || reducedCosts[set] > reducedCosts[best]) best = set;
      }
      spare = total - lower[row];
      if (best < 0) break;
      if (spare < 0 && lower[row] > CORE.keptForNeeds)
        for (let at = elementOffsets[row]; at < elementOffsets[row + 1]; at++) marks[elementSets[at]] = 1;
      if (spare < CORE.keptForNeeds) marks[best] = 1;
    }
  }
  const part = new Extractor(program).extract(marked(marks));
  return { ...part, ...priced(part.program, pricesOfPart(part, whole.prices), spread) };
}

/** The numbers in a part of some sets of the whole, all of which it holds. Both lists are ascending. */
export function setsInPart({ sets }: Subprogram, chosen: Int32Array): Int32Array {
  let at = 0;
  return chosen.map((set) => {
    while (sets[at] < set) at++;
    return at;
  });
}
