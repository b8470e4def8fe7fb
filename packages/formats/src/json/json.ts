import type { Instance } from "@setpack/core";
import type { Format } from "../format.js";
import { JSON_OPTIONS } from "./keys.js";
import { findSets } from "./search.js";
import { limitsAsJson, setAsJson } from "./write.js";

function* write(instance: Instance<unknown>): Generator<string> {
  yield "{";
  if (instance.constraints) yield* limitsAsJson(instance, instance.constraints);
  yield '"sets":[';
  for (let set = 0; set < instance.setCount; set++)
    yield `${set > 0 ? "," : ""}\n${setAsJson(instance, set)}`;
  yield "\n]}\n";
}

/** A list or an object of sets, bare or under any key, or the Hypergraph Interchange Format. */
export const json: Format = {
  name: "json",
  title: "JSON",
  extensions: [".json", ".hif"],
  options: JSON_OPTIONS,
  recognizes: (head) => /^\s*(?:\{\s*(?:["'}]|\w+\s*:|$)|\[\s*(?:[[\]{"]|[\d-][^\]]*,|$))/.test(head),
  read: findSets,
  write,
  holdsLimits: true,
};
