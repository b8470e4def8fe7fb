import type { Progress } from "@setpack/core";
import { onUnmounted, shallowReactive } from "vue";
import type { Answer, Job, Reply, Request, Shape } from "./messages.js";
import type { Walks } from "./walk/types.js";

/** All that is known of the latest run. */
export interface RunState {
  phase: "idle" | "reading" | "solving" | "done";
  shape: Shape | null;
  walks: Walks | null;
  history: Progress[];
  answer: Answer | null;
  warnings: string[];
  failure: string | null;
}

/** Often enough to look live, and seldom enough to leave the cores to the search. */
const REDRAW_MILLISECONDS = 150;

function blank(phase: RunState["phase"]): RunState {
  return { phase, shape: null, walks: null, history: [], answer: null, warnings: [], failure: null };
}

/** Runs one job at a time, each in a worker of its own. */
export function useRun(): { state: RunState; start: (job: Job) => void; stop: () => void } {
  const state = shallowReactive(blank("idle"));
  let worker: Worker | undefined;
  let clock: ReturnType<typeof setInterval> | undefined;
  let points: Progress[] = [];

  const send = (request: Request): void => worker?.postMessage(request);

  function end(outcome: Partial<RunState>): void {
    if (worker) worker.onmessage = worker.onerror = null;
    worker?.terminate();
    worker = undefined;
    clearInterval(clock);
    Object.assign(state, outcome);
  }

  /** Carries the latest figures on to the present, so that the chart moves while nothing improves. */
  function redraw(began: number): void {
    const last = points.at(-1);
    if (!last) return;
    state.history = [
      ...points,
      { ...last, seconds: Math.max(last.seconds, (performance.now() - began) / 1000) },
    ];
  }

  function receive(reply: Reply): void {
    switch (reply.kind) {
      case "read":
        Object.assign(state, { phase: "solving", shape: reply.shape, walks: reply.walks });
        clock = setInterval(redraw, REDRAW_MILLISECONDS, performance.now());
        break;
      case "warning":
        state.warnings = [...state.warnings, reply.text];
        break;
      case "progress":
        points.push(reply.progress);
        break;
      case "answer": {
        const { answer } = reply;
        end({ phase: "done", answer, history: answer.feasible ? [...points, answer] : [] });
        break;
      }
      case "failure":
        end({ ...blank("idle"), failure: reply.text });
    }
  }

  function start(job: Job): void {
    end(blank("reading"));
    points = [];
    worker = new Worker(new URL("./worker/main.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => receive(data);
    worker.onerror = ({ message }) =>
      receive({ kind: "failure", text: message ?? "The solver could not be loaded." });
    send({ kind: "solve", job });
  }

  function stop(): void {
    if (state.phase === "reading") end(blank("idle"));
    else send({ kind: "stop" });
  }

  onUnmounted(() => end({}));
  return { state, start, stop };
}
