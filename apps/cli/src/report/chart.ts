import type { Progress } from "@setpack/core";
import { scaleLinear, scaleLog } from "d3-scale";
import { area, curveStepAfter, line } from "d3-shape";
import { formatNumber } from "../wording/numbers.js";
import type { Terms } from "../wording/terms.js";
import { html, type Markup } from "./html.js";

/** The time axis starts no earlier, since it is logarithmic. */
const EARLIEST_SECONDS = 1e-4;

/** The time axis spans at least this factor, and so two round times. */
const LEAST_SPAN = 5;

/** The axis runs on a little, so that the last step can be seen. */
const RIGHT_MARGIN = 1.1;

/** The first bound can be far too high. At most this many first gaps are shown beyond the last bound. */
const HEADROOM = 1;

/** Weight and bound against time. Positions are percentages, so that the chart fits any width and its text keeps its size. */
export function progressChart(history: readonly Progress[], terms: Terms): Markup {
  const [first, last] = [history[0], history[history.length - 1]];
  const start = Math.max(EARLIEST_SECONDS, Math.min(first.seconds, last.seconds / LEAST_SPAN));
  const x = scaleLog([start, Math.max(last.seconds * RIGHT_MARGIN, LEAST_SPAN * start)], [0, 100]).clamp(
    true,
  );
  const y = scaleLinear(verticalSpan(history, terms), [100, 0]);

  const across = ({ seconds }: Progress): number => x(seconds);
  const up = (field: "weight" | "bound") => (point: Progress) =>
    Math.max(-10, Math.min(110, y(point[field])));
  const points = [...history, { ...last, seconds: x.domain()[1] }];
  const curve = (field: "weight" | "bound"): string =>
    line(across, up(field)).curve(curveStepAfter).digits(2)(points) ?? "";
  const gap = area(across, up("weight"), up("bound")).curve(curveStepAfter).digits(2)(points) ?? "";
  const weightTicks = y.ticks(5).map((value) => ({ at: y(value).toFixed(2), label: formatNumber(value) }));
  const labelWidth = Math.max(...weightTicks.map(({ label }) => label.length), 1);

  return html`<figure style="padding-left: ${labelWidth + 2}ch">
    <svg
      class="chart"
      role="img"
      aria-label="The ${terms.measure} and the bound approach each other over time"
    >
      ${weightTicks.map(
        ({ at, label }) =>
          html`<line x2="100%" y1="${at}%" y2="${at}%" /><text x="-8" y="${at}%" dy="4" text-anchor="end"
              >${label}</text
            >`,
      )}
      ${timeTicks(x.domain()).map((seconds) => {
        const at = x(seconds).toFixed(2);
        const label = seconds < 1 ? `${formatNumber(1000 * seconds)} ms` : `${formatNumber(seconds)} s`;
        return html`<line y2="100%" x1="${at}%" x2="${at}%" /><text
            x="${at}%"
            y="100%"
            dy="20"
            text-anchor="middle"
            >${label}</text
          >`;
      })}
      <svg viewBox="0 0 100 100" preserveAspectRatio="none">
        <path class="gap" d="${gap}" />
        <path class="weight" d="${curve("weight")}" />
        <path class="bound" d="${curve("bound")}" />
      </svg>
    </svg>
  </figure>`;
}

/** The least and the greatest total on the chart. */
function verticalSpan(history: readonly Progress[], { answer, sign }: Terms): [number, number] {
  const [first, last] = [history[0], history[history.length - 1]];
  const opening = answer === "packing" ? (history.find(({ weight }) => weight > 0) ?? first) : first;
  const [worst, firstBound, lastBound] = [opening.weight, first.bound, last.bound].map(
    (total) => sign * total,
  );
  const best = Math.max(lastBound, Math.min(firstBound, lastBound + HEADROOM * (lastBound - worst)));
  const [low, high] = sign > 0 ? [worst, best] : [-best, -worst];
  const margin = (high - low) / 20 || Math.abs(high) / 20 || 1;
  return [Math.max(low < 0 ? -Number.MAX_VALUE : 0, low - margin), Math.min(high + margin, Number.MAX_VALUE)];
}

/** The powers of ten in a span, and with fewer than two of those, their doubles and halves too. */
function timeTicks([from, to]: number[]): number[] {
  const powers = Array.from({ length: 12 }, (_, at) => EARLIEST_SECONDS * 10 ** at);
  const inside = (ticks: number[]): number[] => ticks.filter((tick) => tick >= from && tick <= to);
  return inside(
    inside(powers).length >= 2 ? powers : powers.flatMap((power) => [power, 2 * power, 5 * power]),
  );
}
