import type { Instance } from "@setpack/core";
import type { Format } from "../format.js";
import { firstLines, type Text } from "../input/text.js";
import type { Context } from "../options.js";
import { asInstance } from "./as-instance.js";
import { LpReader } from "./lp-reader.js";
import { writeLp } from "./lp-writer.js";
import { senseOf } from "./model.js";

async function read(text: Text, context: Context): Promise<Instance<string>> {
  const reader = new LpReader();
  await reader.scanner.eachLine(text, () => reader.readLine());
  return asInstance(reader.finish(), context);
}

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
  write: writeLp,
  holdsLimits: true,
};
