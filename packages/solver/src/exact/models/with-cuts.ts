import { transpose } from "@setpack/core/internal";
import type { Cut } from "../../bounds/dual-bound.js";
import { buildProgram, type Program } from "../../program/program.js";
import { DualSimplex } from "../../bounds/simplex/dual-simplex.js";

/** A relaxation with further cuts, without its slack ones, and with the same basis. @param ownRows - How many of its rows are no cuts. */
export function withCuts(old: DualSimplex, ownRows: number, cuts: readonly Cut[]): DualSimplex {
  const { setCount, elementCount } = old.program;
  const isSlack = new Uint8Array(elementCount);
  for (const variable of old.basis.variables)
    if (variable >= setCount + ownRows) isSlack[variable - setCount] = 1;
  const kept = [...isSlack.keys()].filter((row) => !isSlack[row]);
  const simplex = new DualSimplex(joined(old.program, kept, cuts));
  const numbers = new Int32Array(elementCount);
  simplex.directions.set(old.directions.subarray(0, setCount));
  kept.forEach((row, number) => {
    numbers[row] = number;
    simplex.directions[setCount + number] = old.directions[setCount + row];
  });
  const variables = simplex.basis.variables.slice();
  const edgeWeights = new Float32Array(variables.length).fill(1);
  let count = 0;
  old.basis.variables.forEach((variable, row) => {
    if (variable >= setCount && isSlack[variable - setCount]) return;
    edgeWeights[count] = old.basis.edgeWeights[row];
    variables[count++] = variable < setCount ? variable : setCount + numbers[variable - setCount];
  });
  simplex.basis.restore({ variables, edgeWeights });
  return simplex;
}

function joined(program: Program, rows: readonly number[], cuts: readonly Cut[]): Program {
  const { setCount, weights, elementOffsets, elementSets, elementAmounts } = program;
  const all = [
    ...rows.map((row) => ({
      sets: elementSets.subarray(elementOffsets[row], elementOffsets[row + 1]),
      factors: elementAmounts.subarray(elementOffsets[row], elementOffsets[row + 1]),
      least: program.lower[row],
      limit: program.upper[row],
    })),
    ...cuts.map((cut) => ({
      ...cut,
      least: cut.factors.reduce((sum, factor) => sum + Math.min(0, factor), 0),
    })),
  ];
  const offsets = new Int32Array(all.length + 1);
  all.forEach(({ sets }, row) => (offsets[row + 1] = offsets[row] + sets.length));
  const members = new Int32Array(offsets[all.length]);
  all.forEach(({ sets }, row) => members.set(sets, offsets[row]));
  const [setOffsets, setElements] = transpose(offsets, members, setCount);
  const next = setOffsets.slice();
  const amounts = new Float64Array(members.length);
  for (const { sets, factors } of all)
    for (let at = 0; at < sets.length; at++) amounts[next[sets[at]]++] = factors[at];
  const lower = Float64Array.from(all, ({ least }) => least);
  const upper = Float64Array.from(all, ({ limit }) => limit);
  return buildProgram(
    { elementCount: all.length, weights, setOffsets, setElements },
    { lower, upper, amounts },
  );
}
