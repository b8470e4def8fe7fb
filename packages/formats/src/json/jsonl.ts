import type { Instance } from "@setpack/core";
import type { Format } from "../format.js";
import type { Text } from "../input/text.js";
import type { Context } from "../options.js";
import { END, JsonCursor } from "./cursor.js";
import { JSON_OPTIONS } from "./keys.js";
import { withParallels } from "./parallel.js";
import { JsonSets } from "./sets.js";
import { setAsJson } from "./write.js";

async function read(text: Text, context: Context): Promise<Instance<string>> {
  const cursor = new JsonCursor();
  const sets = new JsonSets(cursor, context, "model");
  await cursor.run(text, () => {
    if (cursor.peek() === END) return false;
    sets.read();
    return true;
  });
  return withParallels(sets, [], context);
}

/** Whether the text starts with an object that is a set, or with an object or list that has another after it. */
function recognizes(head: string): boolean {
  if (/^\s*\[(?:"(?:[^"\\\n]|\\.)*"|[\d\s,.+-])*\][ \t]*\n\s*\[/.test(head)) return true;
  if (!/^\s*\{/.test(head)) return false;
  let depth = 0;
  let hasElements = false;
  let hasOwnField = false;
  let hasInnerList = false;
  for (const { 0: token, index } of head.matchAll(/"(?:[^"\\\n]|\\.)*(?:"\s*:?\s*)?|[[\]{}]/g)) {
    if (token === "{" || token === "[") {
      depth++;
      hasInnerList ||= token === "[" && depth > 2;
    } else if (token === "}" || token === "]") {
      if (--depth > 0) continue;
      // "elements" may also be the universe, beside sets under another key.
      return (hasElements && (hasOwnField || !hasInnerList)) || /^\s*\{/.test(head.slice(index + 1));
    } else if (depth === 1) {
      if (/^"sets"\s*:/i.test(token)) return false;
      hasElements ||= /^"elements"\s*:/i.test(token);
      hasOwnField ||= /^"(?:id|weight)"\s*:/i.test(token) && !/[[{]/.test(head[index + token.length] ?? "");
    }
  }
  // A long list of elements may come before "sets", but hardly after an id or a weight.
  return hasElements && hasOwnField && /^\s*\{\s*"(?:id|weight)"/i.test(head);
}

function* write(instance: Instance<unknown>): Generator<string> {
  for (let set = 0; set < instance.setCount; set++) yield `${setAsJson(instance, set)}\n`;
}

/** JSON Lines: one set a line. */
export const jsonl: Format = {
  name: "jsonl",
  title: "JSON Lines",
  extensions: [".jsonl", ".ndjson"],
  options: JSON_OPTIONS,
  recognizes,
  read,
  write,
};
