import type { Instance, Key, ModelResult, Progress } from "@setpack/core";
import type { Claim } from "../models/check.js";
import { algorithmNamed } from "./algorithms.js";
import { peakMegabytes, send, stopwatch, type ModelJob } from "./job.js";
import { load } from "./source.js";

export async function runModel({ source, build, algorithm, options }: ModelJob): Promise<void> {
  const run = await algorithmNamed(algorithm, build);
  const { instance, readSeconds } = await load(source, build);
  const claims: Claim[] = [];
  send("started");
  const elapsed = stopwatch();
  const onProgress = ({ weight, bound }: Progress): void => {
    claims.push({ seconds: elapsed(), weight, bound });
  };
  const result = (await run(instance, { ...options, onProgress })) as ModelResult;
  const cost = { seconds: elapsed(), megabytes: peakMegabytes() };
  claims.push({
    seconds: cost.seconds,
    ...(result.feasible && { weight: result.weight, sets: positionsOf(instance, result.selected) }),
    bound: result.bound ?? undefined,
    optimal: result.optimal,
    infeasible: result.stop === "infeasible",
  });
  send<"model">({ ...cost, readSeconds, claims, stop: result.stop });
}

/** Positions in the file, which mean the same to the bench's own reader. An unknown id gives -1. */
function positionsOf(instance: Instance, ids: readonly Key[]): number[] {
  const positions = new Map(ids.map((id) => [id, -1]));
  for (let set = 0; set < instance.setCount; set++) {
    if (positions.has(instance.idOf(set))) positions.set(instance.idOf(set), set);
  }
  return ids.map((id) => positions.get(id) ?? -1);
}
