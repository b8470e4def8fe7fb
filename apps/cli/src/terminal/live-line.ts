import type { Progress } from "@setpack/core";
import { formatGap, formatNumber } from "../wording/numbers.js";
import type { Terms } from "../wording/terms.js";

const REFRESH_MS = 100;

/** One line on standard error that shows where a run stands. It does nothing unless that is a terminal. */
export class LiveLine {
  private readonly terms: Terms;
  private latest: Progress | undefined;
  private readonly started = performance.now();
  private readonly timer =
    process.stderr.isTTY && process.env.TERM !== "dumb"
      ? setInterval(() => this.draw(), REFRESH_MS)
      : undefined;

  constructor(terms: Terms) {
    this.terms = terms;
  }

  update(progress: Progress): void {
    this.latest = progress;
  }

  close(): void {
    if (!this.timer) return;
    clearInterval(this.timer);
    process.stderr.write("\r\x1b[K");
  }

  private draw(): void {
    const { latest, terms } = this;
    const parts = [`${((performance.now() - this.started) / 1000).toFixed(1)} s`];
    if (latest) {
      const { weight, bound, gap } = latest;
      parts.push(
        `${terms.measure} ${formatNumber(weight)}`,
        `bound ${terms.formatBound(bound)}`,
        `gap ${formatGap(gap)}`,
      );
    } else if (terms.answer === "solution") parts.push("no solution yet");
    parts.push("(Ctrl-C keeps the best)");
    // A line that wraps could not be redrawn in place.
    while (parts.join("  ").length >= (process.stderr.columns || 80)) parts.pop();
    process.stderr.write(`\r${parts.join("  ")}\x1b[K`);
  }
}
