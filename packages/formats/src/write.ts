import { InputError, type Instance, type Model, type Problem } from "@setpack/core";
import { instanceOf, quote, refuseConstraints } from "@setpack/core/internal";
import { Names } from "./build/names.js";
import type { Format } from "./format.js";
import { checkChoice, extensionOf, type FormatName } from "./options.js";
import { batched } from "./output/text.js";
import { REGISTRY } from "./registry.js";

/** Which format to write. */
export interface WriteOptions {
  /** One of `json`, `jsonl`, `csv`, `tsv`, `hmetis`, `metis`, `lp` and `mps`. */
  readonly format?: FormatName;
  /** The name of the file, whose extension gives the format if `format` does not. With neither, it is JSON. */
  readonly name?: string;
}

/** An instance as text. */
export interface WriteResult {
  /** The format that was written. */
  readonly format: FormatName;
  /** The text in pieces, which are made as they are asked for. They can be gone through once. */
  readonly chunks: Iterable<string>;
  /** What the format could not keep, such as ids or fractions. Show these to the user; they are safe to print. */
  readonly warnings: string[];
}

/**
 * Writes sets or a model, and says what the format loses. Any error comes before the first piece of text.
 *
 * @throws `InputError` for a format that cannot be written or cannot hold the limits of a model, or a conflict graph
 * past the limit.
 * @example
 * ```ts
 * import { writeInstance } from "@setpack/formats";
 *
 * const { chunks, warnings } = writeInstance([{ id: "ada", weight: 9, elements: [1, 2] }], { format: "hmetis" });
 * [...chunks].join(""); // "1 2 1\n9 1 2\n"
 * warnings.length; // 1
 * ```
 */
export function writeInstance<Id>(problem: Problem<Id> | Model<Id>, options: WriteOptions = {}): WriteResult {
  const writable = REGISTRY.filter(({ write }) => write);
  checkChoice(
    "format",
    options.format,
    writable.map(({ name }) => name),
  );
  const extension = options.name === undefined ? ".json" : extensionOf(options.name);
  const format = writable.find(({ name, extensions }) =>
    options.format ? name === options.format : extensions.includes(extension),
  );
  if (!format?.write) {
    const known = writable.map(({ extensions }) => extensions[0]).join(", ");
    throw new InputError(`the name must end in one of ${known}, to show which format to write`, {
      file: options.name,
    });
  }
  const instance = instanceOf(problem);
  checkLimitsAreHeld(instance, format);
  checkDistinctAsText(instance.setCount, instance.idOf, "ids");
  checkDistinctAsText(instance.elementCount, instance.labelOf, "elements");
  const warnings: string[] = [];
  const chunks = batched(format.write(instance, (message) => warnings.push(message)));
  return { format: format.name, chunks, warnings };
}

function checkLimitsAreHeld(instance: Instance<unknown>, { title, holdsLimits }: Format): void {
  if (holdsLimits) return;
  try {
    refuseConstraints(instance, `the ${title} format`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const able = REGISTRY.filter((other) => other.holdsLimits).map(({ extensions }) => extensions[0]);
    throw new InputError(`${error.reason}; write one of ${able.join(", ")}`);
  }
}

/** In a file, `1` and `"1"` are the same. Names of one plain type cannot clash. */
function checkDistinctAsText(count: number, nameOf: (index: number) => unknown, things: string): void {
  const type = count > 0 ? typeof nameOf(0) : "string";
  let index = 0;
  while (index < count && type !== "object" && typeof nameOf(index) === type) index++;
  if (index === count) return;
  const names = new Names();
  for (index = 0; index < count; index++) {
    const text = String(nameOf(index));
    if (names.addText(text) < index)
      throw new InputError(`two ${things} would both be written as ${quote(text)}`);
  }
}
