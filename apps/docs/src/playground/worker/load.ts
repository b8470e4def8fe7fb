import type { Instance, Key } from "@setpack/core";
import { readInstance, readLimits } from "@setpack/formats";
import { randomInstance, tightCycleInstance } from "@setpack/generators";
import type { Job } from "../messages.js";

export interface Loaded {
  readonly instance: Instance<Key>;
  readonly summary: string | null;
  readonly warnings: string[];
  /** The packing that a worst case is about. */
  readonly stuck?: Key[];
}

/** Reads or generates the instance of a job. */
export async function load({ source, reading: options, limits: table }: Job): Promise<Loaded> {
  const { encoding, decimal } = options;
  const limits = table ? await readLimits(table, { encoding, decimal, name: table.name }) : undefined;
  const reading = { ...options, limits };
  switch (source.kind) {
    case "text":
      return readInstance(source.text, reading);
    case "file":
      return readInstance(source.file, { ...reading, name: source.file.name });
    case "random":
      return { instance: randomInstance(source.options), summary: null, warnings: [] };
    case "tight-cycle":
      return { ...tightCycleInstance(source.options), summary: null, warnings: [] };
  }
}
