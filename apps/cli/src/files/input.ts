import { InputError, verify, type Instance, type Key } from "@setpack/core";
import type { ReadResult, Solution } from "@setpack/formats";
import { readingFlagsIn, type ReadingFlags } from "../flags/reading.js";
import { warn } from "../terminal/streams.js";

export const INSTANCE_ARGUMENT = "the instance, in any format and perhaps gzipped; - for standard input";
export const SOLUTION_FORMS = "a --json result, a CSV that -o wrote, or one id a line";

/** What messages call a file. */
export function displayName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Refuses to read standard input twice, which would make the second file look empty. */
export function checkInputs(...paths: (string | undefined)[]): void {
  if (paths.filter((path) => path === "-").length > 1) {
    throw new InputError("only one file can come from standard input");
  }
}

export async function loadInstance(path: string, flags: ReadingFlags): Promise<ReadResult> {
  checkInputs(path, flags.limits);
  const { readInstanceFile, readLimitsFile } = await import("@setpack/formats/node");
  const { encoding, decimal } = flags;
  const limits =
    flags.limits === undefined ? undefined : await readLimitsFile(flags.limits, { encoding, decimal });
  return passOnWarnings(path, await readInstanceFile(path, { ...readingFlagsIn(flags), limits }));
}

export async function loadSolution(path: string): Promise<Solution> {
  const { readSolutionFile } = await import("@setpack/formats/node");
  return passOnWarnings(path, await readSolutionFile(path));
}

function passOnWarnings<Read extends { warnings: string[] }>(path: string, read: Read): Read {
  for (const warning of read.warnings) warn(`${displayName(path)}: ${warning}`);
  return read;
}

/** Ids in the Unicode form that the instance has them in, since an editor may save a solution in another. */
export function speltAsIn({ setCount, idOf }: Instance<string>, ids: string[]): string[] {
  if (!ids.some((id) => /\P{ASCII}/u.test(id))) return ids;
  const spellings = new Map(ids.map((id) => [id.normalize(), id]));
  for (let set = 0; set < setCount; set++) {
    const id = idOf(set);
    if (spellings.has(id.normalize())) spellings.set(id.normalize(), id);
  }
  return ids.map((id) => spellings.get(id.normalize()) ?? id);
}

/** What is wrong with a solution file. A broken limit has an element, or null for the count, and no line. */
export interface Fault {
  readonly kind: string;
  readonly line?: number;
  readonly element?: Key | null;
  readonly message: string;
}

/** Verifies some ids, and places each fault on the line of its id. */
export function faultsOf(
  instance: Instance<string>,
  ids: string[],
  lines: number[],
): { weight: number; faults: Fault[] } {
  const { weight, violations } = verify({ sets: instance }, ids);
  const faults = violations.map((fault) =>
    "index" in fault ? { kind: fault.kind, line: lines[fault.index], message: fault.message } : fault,
  );
  return { weight, faults };
}

/** The ids in a solution file, which must be a packing of the instance, or keep its limits. */
export async function loadPacking(path: string, instance: Instance<string>): Promise<string[]> {
  const { ids: written, lines } = await loadSolution(path);
  const ids = speltAsIn(instance, written);
  const [fault] = faultsOf(instance, ids, lines).faults;
  if (fault) throw new InputError(fault.message, { file: displayName(path), line: fault.line });
  return ids;
}
