import type { StopReason } from "@setpack/core";

/** What the stop rule decides by. Functions are asked only if their answer matters. */
export interface RunState {
  /** Why the answer is good enough, if it is. */
  readonly satisfied: "optimal" | "gap" | null;
  readonly cancelled: boolean;
  /** Why the budget has ended, if it has. */
  readonly exhausted: "time" | "work" | null;
  /** The limit that is so near that it may be why no method has work. */
  readonly nearlyExhausted: "time" | "work" | null;
  /** Whether greedy, which no limit cuts short, has still to report. */
  readonly awaitsFirstAnswer: boolean;
  /** Whether a certificate, or the best attempt at a model without a solution, has still to be made. */
  readonly awaitsClosing: boolean;
  /** Whether a slice that planned to end in time is still running, and is not yet too late. */
  awaitsLastSlice(): boolean;
  /** Whether the caller gave no limit, the search has long found nothing, and no proof is in sight. */
  hasStalled(): boolean;
  /** Whether any method is running or could run. */
  hasWork(): boolean;
}

/** The one rule for stopping: why a run is over, or null while it goes on. */
export function reasonToStop(state: RunState): StopReason | null {
  const { satisfied, exhausted } = state;
  if (state.cancelled) return satisfied ?? "cancelled";
  if (state.awaitsFirstAnswer) return null;
  if (exhausted) return satisfied ?? (state.awaitsLastSlice() ? null : exhausted);
  if (satisfied) return state.awaitsClosing ? null : satisfied;
  if (state.hasStalled()) return "stalled";
  return state.hasWork() ? null : (state.nearlyExhausted ?? "stalled");
}
