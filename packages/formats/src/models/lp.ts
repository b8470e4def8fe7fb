import type { Instance } from "@setpack/core";
import type { Format, Writer } from "../format.js";
import { firstLines, type Text } from "../input/text.js";
import type { Context } from "../options.js";
import { asInstance } from "./as-instance.js";
import { LpReader } from "./lp-reader.js";
import { senseOf } from "./model.js";
import { modelNames } from "./write.js";

/** Some solvers cut a line off at 510 characters, and a name may have 100. */
const LINE_LENGTH = 100;

/** GLPK needs a column and a row. */
const EMPTY_MODEL = "Maximize\n obj: 0 none\nSubject To\n fixed: none = 0\nEnd\n";

async function read(text: Text, context: Context): Promise<Instance<string>> {
  const reader = new LpReader();
  await reader.scanner.eachLine(text, () => reader.readLine());
  return asInstance(reader.finish(), context);
}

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

const write: Writer = (instance, warn) => {
  const { setCount, elementCount, weights, elementOffsets, elementSets } = instance;
  const { column, row } = modelNames(instance, "LP", warn);
  if (setCount === 0) return [EMPTY_MODEL];
  return (function* () {
    yield "Maximize\n";
    // Every column is in the objective, so that they are read back in this order.
    yield* wrapped(
      " obj:",
      setCount,
      (set) => `${weights[set] < 0 ? "-" : "+"} ${Math.abs(weights[set])} ${column(set)}`,
    );
    yield "\nSubject To\n";
    // GLPK needs a row.
    if (elementSets.length === 0) yield ` none: 0 ${column(0)} <= 1\n`;
    for (let element = 0; element < elementCount; element++) {
      const start = elementOffsets[element];
      const count = elementOffsets[element + 1] - start;
      if (count === 0) continue;
      yield* wrapped(
        ` ${row(element)}:`,
        count,
        (index) => `${index > 0 ? "+ " : ""}${column(elementSets[start + index])}`,
      );
      yield " <= 1\n";
    }
    yield "Binary\n";
    yield* wrapped("", setCount, column);
    yield "\nEnd\n";
  })();
};

/** Models in the LP format of CPLEX. */
export const lp: Format = {
  name: "lp",
  title: "LP model",
  extensions: [".lp"],
  options: ["sense"],
  recognizes(head) {
    const lines = firstLines(head, 3, /^\\/);
    if (!senseOf(lines[0]?.split(/[\s:\\]/, 1)[0] ?? "")) return false;
    // A title above a table may start with the same word, so a section or a sum must follow.
    const hasSection = /^[ \t]*(?:subject to|such that|st|s\.t\.|end):?(?: |$)/im.test(head);
    return hasSection || lines.some((line) => /[+-] ?[\d.]* ?[a-z_]/i.test(line));
  },
  read,
  write,
};
