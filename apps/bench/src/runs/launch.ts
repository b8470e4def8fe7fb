import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { CHANNEL, type Job, type Message, type Replies } from "./job.js";

/** A process that has not loaded its instance by then is stuck. */
export const LOADING_SECONDS = 300;

export interface Watch<Reply> {
  /** The process is ended this long after it has loaded its instance. */
  readonly deadline: number;
  /** Ends the process after a reply. */
  readonly isEnough?: (reply: Reply) => boolean;
}

export interface Launched<Reply> {
  readonly replies: Reply[];
  /** Why the process died, unless it finished or was ended. */
  readonly crash?: string;
}

/** Runs a job in a fresh Node process with no flags, and waits until that is gone. */
export async function launch<Kind extends Job["kind"]>(
  job: Job & { kind: Kind },
  { deadline, isEnough }: Watch<Replies[Kind]>,
): Promise<Launched<Replies[Kind]>> {
  const entry = fileURLToPath(new URL("../../dist/runs/child.js", import.meta.url));
  const child = spawn(process.execPath, [entry], { stdio: ["pipe", "ignore", "pipe", "pipe"] });
  const end = (): void => void child.kill("SIGKILL");
  const replies: Replies[Kind][] = [];
  let timer = setTimeout(end, 1000 * LOADING_SECONDS);
  let errors = "";
  process.on("exit", end);
  child.stdin?.end(JSON.stringify(job));
  child.stderr?.on("data", (text) => (errors += text));
  createInterface({ input: child.stdio[CHANNEL] as Readable }).on("line", (line) => {
    if (child.killed) return;
    const message = JSON.parse(line) as Message<Replies[Kind]>;
    if (message === "started") {
      clearTimeout(timer);
      timer = setTimeout(end, 1000 * deadline);
    } else {
      replies.push(message);
      if (isEnough?.(message)) end();
    }
  });
  const [status, signal] = await once(child, "close");
  clearTimeout(timer);
  process.off("exit", end);
  if (status === 0 || child.killed) return { replies };
  const cause = /^(?:\w*Error|FATAL ERROR).*/m.exec(errors)?.[0].slice(0, 200);
  return { replies, crash: cause ?? `it ended with ${signal ?? `status ${status}`}` };
}

/** Runs a job that has one reply, which must come. */
export async function ask<Kind extends Job["kind"]>(
  job: Job & { kind: Kind },
  deadline: number,
): Promise<Replies[Kind]> {
  const { replies, crash } = await launch<Kind>(job, { deadline });
  if (replies.length === 0) throw new Error(crash ?? `no answer after ${deadline} s`);
  return replies[0];
}
