import type { Instance } from "@setpack/core";
import { elementsOf } from "@setpack/core/internal";
import type { Format, Writer } from "../format.js";
import { firstLines, type Text } from "../input/text.js";
import type { Context } from "../options.js";
import { asInstance } from "./as-instance.js";
import { MpsReader } from "./mps-reader.js";
import { modelNames } from "./write.js";

async function read(text: Text, context: Context): Promise<Instance<string>> {
  const reader = new MpsReader();
  await reader.scanner.eachLine(text, () => reader.readLine());
  return asInstance(reader.finish(), context);
}

/** Fields stand in the classic columns for as long as names are short enough. */
function card(kind: string, first: string, second: string, value: string | number): string {
  return ` ${kind.padEnd(2)} ${first.padEnd(8)}  ${second.padEnd(8)}  ${value}\n`;
}

/**
 * GLPK refuses OBJSENSE and CBC ignores it, so only a minimum means the same everywhere. Without FREE, CBC guesses line
 * by line whether the fields are fixed.
 */
const HEADER = `*SENSE:Minimize
* The costs are the negated weights of the sets.
NAME          packing   FREE
ROWS
 N  obj
`;

const write: Writer = (instance, warn) => {
  const { setCount, elementCount, weights } = instance;
  const { column, row } = modelNames(instance, "MPS", warn);
  warn(
    "not every solver reads a sense in MPS, so the weights were negated and minimised: solvers will report minus the best weight",
  );
  return (function* () {
    yield HEADER;
    for (let element = 0; element < elementCount; element++) yield ` L  ${row(element)}\n`;
    yield `COLUMNS\n${card("", "MARKER", "'MARKER'", "'INTORG'".padStart(23))}`;
    for (let set = 0; set < setCount; set++) {
      const name = column(set);
      yield card("", name, "obj", 0 - weights[set]);
      for (const element of elementsOf(instance, set)) yield card("", name, row(element), 1);
    }
    yield `${card("", "MARKER", "'MARKER'", "'INTEND'".padStart(23))}RHS\n`;
    for (let element = 0; element < elementCount; element++) yield card("", "RHS", row(element), 1);
    yield "BOUNDS\n";
    for (let set = 0; set < setCount; set++) yield card("UP", "BND", column(set), 1);
    yield "ENDATA\n";
  })();
};

/** Models in MPS, free or fixed. */
export const mps: Format = {
  name: "mps",
  title: "MPS model",
  extensions: [".mps"],
  options: ["sense"],
  recognizes(head) {
    const [first = "", second = ""] = firstLines(head, 2, /^\*/);
    const section = /^(?:ROWS|OBJSENSE(?:\s+\w+)?|OBJNAME(?:\s+\S+)?)$/i;
    return section.test(first) || (/^NAME\b/i.test(first) && section.test(second));
  },
  read,
  write,
};
