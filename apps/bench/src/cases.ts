import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ReadOptions } from "@setpack/formats";
import type { RandomOptions } from "@setpack/generators";
import Papa from "papaparse";
import type { Source } from "./runs/source.js";
import { distinct } from "./statistics.js";

/** An instance to measure on, before it is loaded. */
export interface Case {
  readonly name: string;
  readonly family: string;
  readonly source: Source;
  /** The best weight known, and whether it is proved to be the optimum. */
  readonly best?: number;
  readonly proved?: boolean;
}

/** The cases that `--only` chooses. */
export function matching<Named extends { readonly name: string }>(
  cases: readonly Named[],
  only?: RegExp,
): Named[] {
  const chosen = cases.filter(({ name }) => only?.test(name) ?? true);
  if (chosen.length > 0) return chosen;
  throw new Error(`--only matches none of: ${distinct(cases.map(({ name }) => name)).join(", ")}`);
}

/** A file of the data folder, with reader flags as the command line spells them. */
export function fileCase(data: string, file: string, flags = ""): Case {
  return {
    name: `${file} ${flags}`.trim(),
    family: file.split("/")[0],
    source: { kind: "file", path: join(data, file), options: readerOptions(flags) },
  };
}

export function readerOptions(flags: string): ReadOptions {
  return Object.fromEntries(
    Array.from(flags.matchAll(/--([a-z-]+)(?: +([^-\s]\S*))?/g), ([, flag, value]) => [
      flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase()),
      value === undefined ? true : Number.isNaN(Number(value)) ? value : Number(value),
    ]),
  );
}

/** The rows of a table in the data folder, by the names of its columns. */
export function referenceRows(data: string, table: string): Record<string, string>[] {
  const text = readFileSync(join(data, table), "utf8");
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}

export function referenceCases(data: string): Case[] {
  return referenceRows(data, "reference.csv").map(({ file, options, best, optimal }) => ({
    ...fileCase(data, file, options),
    best: Number(best),
    proved: optimal === "yes",
  }));
}

/** The rows of the reference that lie in one folder. */
export function familyCases(data: string, folder: string): Case[] {
  return referenceCases(data).filter(({ family }) => family === folder);
}

/** The families `structured` and `hard` are left out, because each has a suite of its own. */
const PUBLISHED_FAMILIES = ["spp", "auctions", "kidney", "hypergraphs", "graphs", "mps"];

/** The rows of the reference that the general suites use. */
export function publishedCases(data: string): Case[] {
  return referenceCases(data).filter(({ family }) => PUBLISHED_FAMILIES.includes(family));
}

/** Every file in the folders, with its reference value where it has one. */
export function folderCases(data: string, folders: readonly string[]): Case[] {
  const reference = referenceCases(data);
  return folders
    .flatMap((folder) => readdirSync(join(data, folder)).map((file) => `${folder}/${file}`))
    .map((file) => reference.find(({ name }) => name === file) ?? fileCase(data, file));
}

function randomCase(shape: RandomOptions): Case {
  return {
    name: `generated/${shape.sets} ${shape.size}-sets`,
    family: "generated",
    source: { kind: "random", options: { ...shape, maxWeight: 100, seed: 1 } },
  };
}

/** Random 4-sets on half as many elements, with weights from 1 to 100. */
export function fourSets(sets: number): Case {
  return randomCase({ sets, elements: sets / 2, size: 4, minWeight: 1 });
}

export const THREE_SETS = randomCase({ sets: 100_000, elements: 30_000, size: 3, minWeight: 1 });

/** The instances on which the default solver is judged. */
export function solverCases(data: string): Case[] {
  return [
    ...publishedCases(data),
    THREE_SETS,
    randomCase({ sets: 20_000, elements: 5_000, size: 5, minWeight: 80 }),
    fourSets(1_000_000),
  ];
}

/** The 1,024-pair pool, whose optimum is not in the reference. */
export const LARGEST_POOL = "kidney/00036-00000231.wmd";
