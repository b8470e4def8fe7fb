import type { Instance, ModelResult } from "@setpack/core";
import { existsSync } from "node:fs";
import { warn } from "../terminal/streams.js";
import type { Output } from "./output.js";

/**
 * Writes a result, and says whether it did. Only JSON can tell that there is no solution: an empty table or list would
 * pass for one.
 */
export async function saveSolution(
  instance: Instance<string>,
  result: ModelResult<string>,
  output: Output,
): Promise<boolean> {
  const { name, target } = output;
  const isTaken = target !== undefined && existsSync(target);
  if (!result.feasible && !/\.json(\.gz)?$/i.test(name)) {
    const fate = isTaken ? "is left as it was" : "is not written";
    if (name !== "-")
      warn(`${name} ${fate}, since there is no solution; a .json file gets the closest attempt`);
    return false;
  }
  const { writeSolution } = await import("@setpack/formats");
  await output.write(writeSolution(instance, result, { name }).chunks);
  if (!result.feasible && isTaken) warn(`${name} was replaced by a result without a solution`);
  return true;
}
