import type { Writer } from "../format.js";
import { decimalSum } from "./exact.js";
import { noteLines } from "./notes.js";
import { Program } from "./program.js";

const ROW_KINDS = { "<=": "L", ">=": "G", "=": "E", range: "L" } as const;

/** Fields stand in the classic columns for as long as names are short enough. */
function card(kind: string, first: string, second: string, value: string | number): string {
  return ` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}\n`;
}

function marker(word: string): string {
  return card("", "MARKER", "'MARKER'", word.padStart(23));
}

/**
 * GLPK refuses OBJSENSE and CBC ignores it, so only a minimum means the same everywhere. Without FREE, CBC guesses line
 * by line whether the fields are fixed.
 */
function headerOf({ notes, sense }: Program): string {
  const comments = notes.isLiteral
    ? noteLines({ ...notes, isNegated: sense === "max" }, "*")
    : "* The costs are the negated weights of the sets.\n";
  return `*SENSE:Minimize\n${comments}NAME          packing   FREE\nROWS\n N  obj\n`;
}

/** The rows with two bounds: the width of each, or for one whose lower bound no width gives back exactly, a slack. */
function rangesOf(program: Program): { widths: Map<number, number>; slacks: Set<number> } {
  const [widths, slacks] = [new Map<number, number>(), new Set<number>()];
  for (let row = 0; row < program.rowCount; row++) {
    if (program.relation(row) !== "range") continue;
    const [lower, upper] = [program.lower(row), program.upper(row)];
    const width = decimalSum(upper, -lower);
    if (decimalSum(upper, -width) === lower) widths.set(row, width);
    else slacks.add(row);
  }
  return { widths, slacks };
}

function* columnsOf({ instance, sense, amounts, notes, column, row }: Program): Generator<string> {
  const { setCount, weights, setOffsets, setElements } = instance;
  yield marker("'INTORG'");
  for (let set = 0; set < setCount; set++) {
    const name = column(set);
    yield card("", name, "obj", sense === "max" ? 0 - weights[set] : weights[set]);
    for (let at = setOffsets[set]; at < setOffsets[set + 1]; at++)
      yield card("", name, row(setElements[at]), amounts ? amounts[at] : 1);
    if (notes.countRow) yield card("", name, notes.countRow, 1);
  }
  yield marker("'INTEND'");
}

function* linesOf(program: Program): Generator<string> {
  const { rowCount, row: nameOf } = program;
  const { widths, slacks } = rangesOf(program);
  yield headerOf(program);
  for (let row = 0; row < rowCount; row++)
    yield ` ${ROW_KINDS[slacks.has(row) ? "=" : program.relation(row)]}  ${nameOf(row)}\n`;
  yield "COLUMNS\n";
  yield* columnsOf(program);
  for (const row of slacks) yield card("", program.slack(row), nameOf(row), -1);
  yield "RHS\n";
  for (let row = 0; row < rowCount; row++)
    yield card("", "RHS", nameOf(row), slacks.has(row) ? 0 : program.side(row));
  if (widths.size > 0) yield "RANGES\n";
  for (const [row, width] of widths) yield card("", "RANGE", nameOf(row), width);
  yield "BOUNDS\n";
  for (let set = 0; set < program.instance.setCount; set++) yield card("UP", "BND", program.column(set), 1);
  for (const row of slacks) {
    yield card("LO", "BND", program.slack(row), program.lower(row));
    yield card("UP", "BND", program.slack(row), program.upper(row));
  }
  yield "ENDATA\n";
}

export const writeMps: Writer = (instance, warn) => {
  const program = new Program(instance, "MPS", warn);
  if (program.sense === "max") {
    warn(
      "not every solver reads a sense in MPS, so the weights were negated and minimised: solvers will report minus the best weight",
    );
  }
  return linesOf(program);
};
