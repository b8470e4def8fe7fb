import type { Instance } from "@setpack/core";
import type { Format } from "../format.js";
import { firstLines, type Text } from "../input/text.js";
import type { Context } from "../options.js";
import { asInstance } from "./as-instance.js";
import { MpsReader } from "./mps-reader.js";
import { writeMps } from "./mps-writer.js";

async function read(text: Text, context: Context): Promise<Instance<string>> {
  const reader = new MpsReader();
  await reader.scanner.eachLine(text, () => reader.readLine());
  return asInstance(reader.finish(), context);
}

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
  write: writeMps,
  holdsLimits: true,
};
