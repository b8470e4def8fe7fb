// Reductions of programs. Each keeps some optimal solution, and holds for every program whose amounts are not rounded.
import { mix } from "@setpack/core/internal";
import { BANNED, OPEN, TAKEN } from "../../program/decisions.js";
import type { Task } from "../../budget/task.js";
import { passSteps } from "../../budget/work-estimate.js";
import type { Domain } from "../../program/domain.js";

/** Decides sets of a domain that has been propagated. It may also free a row that others imply, by widening its limits. */
export type ProgramRule = (domain: Domain) => Task;

/** Dual fixing: bans a set that neither gains nor serves a row, and takes one that loses nothing and is in nobody's way. */
export const fixByWeight: ProgramRule = function* (domain) {
  const { program, decisions, least, most } = domain;
  const { setCount, weights, setOffsets, setElements, lower, upper } = program;
  for (let set = 0; set < setCount; set++) {
    if (decisions[set] !== OPEN) continue;
    let isIdle = weights[set] <= 0;
    let isHarmless = weights[set] >= 0;
    for (let at = setOffsets[set]; at < setOffsets[set + 1] && (isIdle || isHarmless); at++) {
      isIdle &&= least[setElements[at]] >= lower[setElements[at]];
      isHarmless &&= most[setElements[at]] <= upper[setElements[at]];
    }
    if (isIdle || isHarmless) domain.decide(set, isIdle ? BANNED : TAKEN);
  }
  yield passSteps(program) / 2;
};

/** Of sets that use the same amounts of the same rows, and cannot go together, it keeps the heaviest. */
export const dropTwins: ProgramRule = function* (domain) {
  const { program, decisions, least } = domain;
  const { setCount, weights, setOffsets, setElements, amounts, upper } = program;
  const mask = 2 ** Math.ceil(Math.log2(2 * setCount + 1)) - 1;
  // One set for each hash, so now and then a twin is missed.
  const table = new Int32Array(mask + 1).fill(-1);
  const hashes = new Int32Array(setCount);
  const used = new Float64Array(program.elementCount);
  const areTwins = (one: number, other: number): boolean => {
    let alike = setOffsets[one + 1] - setOffsets[one] === setOffsets[other + 1] - setOffsets[other];
    let clash = false;
    for (let at = setOffsets[one]; at < setOffsets[one + 1]; at++) used[setElements[at]] = amounts[at];
    for (let at = setOffsets[other]; at < setOffsets[other + 1]; at++) {
      const row = setElements[at];
      alike &&= used[row] === amounts[at];
      clash ||= least[row] + 2 * amounts[at] > upper[row];
    }
    for (let at = setOffsets[one]; at < setOffsets[one + 1]; at++) used[setElements[at]] = 0;
    return alike && clash;
  };
  for (let set = 0; set < setCount; set++) {
    if (decisions[set] !== OPEN) continue;
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++) hashes[set] += mix(setElements[at] + 1);
    const slot = hashes[set] & mask;
    const twin = table[slot];
    const isTwin = twin >= 0 && hashes[twin] === hashes[set] && areTwins(twin, set);
    if (!isTwin || weights[set] > weights[twin]) table[slot] = set;
    if (isTwin) domain.decide(table[slot] === set ? twin : set, BANNED);
  }
  yield passSteps(program);
};

/**
 * If every open set of a row that is still short lies in a row with room for one set, that room is spoken for: the
 * second row's other sets are banned (Garfinkel and Nemhauser, 1969). The second row is then implied, if the first
 * also has room for just one.
 */
export const nestRows: ProgramRule = function* (domain) {
  const { program, decisions, least, largest } = domain;
  const { elementCount, elementOffsets, elementSets, lower, upper } = program;
  const takesOne = (row: number): boolean => largest[row] === 1 && upper[row] - least[row] === 1;
  const rowMarks = new Int32Array(elementCount).fill(-1);
  const setMarks = new Int32Array(program.setCount).fill(-1);
  for (let inner = 0; inner < elementCount; inner++) {
    if (least[inner] >= lower[inner]) continue;
    for (const outer of rowsAround(domain, inner, rowMarks, takesOne)) {
      for (let at = elementOffsets[inner]; at < elementOffsets[inner + 1]; at++)
        setMarks[elementSets[at]] = inner;
      for (let at = elementOffsets[outer]; at < elementOffsets[outer + 1]; at++) {
        const set = elementSets[at];
        if (decisions[set] === OPEN && setMarks[set] !== inner) domain.decide(set, BANNED);
      }
      domain.steps += 3 * (elementOffsets[outer + 1] - elementOffsets[outer]);
      if (takesOne(inner) && lower[outer] <= upper[outer])
        [lower[outer], upper[outer]] = [0, domain.most[outer]];
    }
    yield domain.takeSteps();
  }
};

/** The other rows of a kind that hold every open set of a row. */
function rowsAround(
  domain: Domain,
  row: number,
  marks: Int32Array,
  isOfKind: (row: number) => boolean,
): number[] {
  const { setOffsets, setElements, elementOffsets, elementSets } = domain.program;
  let around: number[] | undefined;
  for (let slot = elementOffsets[row]; slot < elementOffsets[row + 1] && around?.length !== 0; slot++) {
    const set = elementSets[slot];
    if (domain.decisions[set] !== OPEN) continue;
    const rows = setElements.subarray(setOffsets[set], setOffsets[set + 1]);
    for (const other of rows) marks[other] = set;
    around = (around ?? [...rows]).filter(
      (other) => other !== row && marks[other] === set && isOfKind(other),
    );
    domain.steps += 30 + 2 * rows.length;
  }
  return around ?? [];
}

export const PROGRAM_RULES: readonly ProgramRule[] = [fixByWeight, dropTwins, nestRows];
