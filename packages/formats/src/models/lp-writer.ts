import type { Writer } from "../format.js";
import { unusedPrefix } from "./names.js";
import { noteLines } from "./notes.js";
import { Program } from "./program.js";

/** Some solvers cut a line off at 510 characters, and a name may have 100. */
const LINE_LENGTH = 100;

/** Some terms after a lead, in as many lines as they need, without the last line end. */
function* wrapped(lead: string, count: number, termAt: (index: number) => string): Generator<string> {
  let line = lead;
  for (let index = 0; index < count; index++) {
    const term = termAt(index);
    if (index > 0 && line.length + term.length > LINE_LENGTH) {
      yield `${line}\n`;
      line = "";
    }
    line += ` ${term}`;
  }
  yield line;
}

/** @param anyColumn - What a row without sets holds 0 times, since it needs a term. */
function* rowsOf(program: Program, anyColumn: string): Generator<string> {
  const { setCount, elementCount, elementOffsets, elementSets } = program.instance;
  const amounts = program.amountsByElement();
  const termAt = (at: number): string =>
    `${amounts && amounts[at] !== 1 ? `${amounts[at]} ` : ""}${program.column(elementSets[at])}`;
  for (let row = 0; row < program.rowCount; row++) {
    const isElement = row < elementCount;
    const start = elementOffsets[row];
    const count = isElement ? elementOffsets[row + 1] - start : setCount;
    if (count === 0 && !program.notes.isLiteral) continue;
    yield* wrapped(
      ` ${program.row(row)}:`,
      count,
      (index) => (index > 0 ? "+ " : "") + (isElement ? termAt(start + index) : program.column(index)),
    );
    if (count === 0) yield ` 0 ${anyColumn}`;
    const relation = program.relation(row);
    // Neither CBC nor GLPK reads a row with two bounds.
    yield relation === "range" ? ` - ${program.slack(row)} = 0\n` : ` ${relation} ${program.side(row)}\n`;
  }
}

function* boundsOf(program: Program): Generator<string> {
  let heading = "Bounds\n";
  for (let row = 0; row < program.rowCount; row++) {
    if (program.relation(row) !== "range") continue;
    yield `${heading} ${program.lower(row)} <= ${program.slack(row)} <= ${program.upper(row)}\n`;
    heading = "";
  }
}

function* linesOf(program: Program): Generator<string> {
  const { column, notes } = program;
  const { setCount, weights, elementSets } = program.instance;
  // GLPK needs a column and a row. A continuous column that is fixed is no set, and its equation no element.
  const needsConstant = setCount === 0 || (notes.isLiteral && program.rowCount === 0);
  const constant = needsConstant ? unusedPrefix("none", setCount, column) : undefined;
  yield `${noteLines(notes, "\\")}${program.sense === "max" ? "Maximize" : "Minimize"}\n`;
  // Every column is in the objective, so that they are read back in this order.
  yield* wrapped(
    " obj:",
    setCount,
    (set) => `${weights[set] < 0 ? "-" : "+"} ${Math.abs(weights[set])} ${column(set)}`,
  );
  yield `${setCount === 0 ? ` 0 ${constant}` : ""}\nSubject To\n`;
  if (constant) yield ` ${unusedPrefix("fixed", program.rowCount, program.row)}: ${constant} = 0\n`;
  else if (elementSets.length === 0 && !notes.isLiteral) yield ` none: 0 ${column(0)} <= 1\n`;
  yield* rowsOf(program, constant ?? column(0));
  yield* boundsOf(program);
  if (setCount > 0) {
    yield "Binary\n";
    yield* wrapped("", setCount, column);
    yield "\n";
  }
  yield "End\n";
}

export const writeLp: Writer = (instance, warn) => linesOf(new Program(instance, "LP", warn));
