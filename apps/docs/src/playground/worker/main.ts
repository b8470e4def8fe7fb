// Reads and solves one job, away from the page's thread. `solveAsync` starts further workers from here.
import { InputError } from "@setpack/core";
import { solveAsync } from "@setpack/solver";
import type { Job, Reply, Request } from "../messages.js";
import { recordWalks } from "../walk/record.js";
import { answerOf } from "./answer.js";
import { load } from "./load.js";

/** Without shared memory each thread holds a copy of the instance. */
const MOST_THREADS = 4;

const stopping = new AbortController();
const reply = (message: Reply): void => postMessage(message);
const warn = (text: string): void => reply({ kind: "warning", text });

async function run(job: Job): Promise<void> {
  const { instance, summary, warnings, stuck } = await load(job);
  warnings.forEach(warn);
  const sense = instance.constraints?.sense ?? null;
  const shape = { sets: instance.setCount, elements: instance.elementCount, sense, summary };
  reply({ kind: "read", shape, walks: recordWalks(instance, stuck) });
  const result = await solveAsync(
    { sets: instance },
    {
      timeLimit: job.timeLimit,
      threads: Math.min(MOST_THREADS, navigator.hardwareConcurrency || 1),
      signal: stopping.signal,
      onProgress: (progress) => reply({ kind: "progress", progress }),
      onWarning: warn,
    },
  );
  reply({ kind: "answer", answer: answerOf(instance, result) });
}

onmessage = ({ data }: MessageEvent<Request>) => {
  if (data.kind === "stop") return stopping.abort();
  run(data.job).catch((error: unknown) =>
    reply({
      kind: "failure",
      text: error instanceof InputError ? error.message : `internal error: ${error}`,
    }),
  );
};
