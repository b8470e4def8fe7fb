import type {
  Certificate,
  Instance,
  ModelCertificate,
  ModelResult,
  Progress,
  Solved,
  Unsolved,
} from "@setpack/core";
import { choiceOf } from "../usage.js";
import { counted, formatNumber } from "../wording/numbers.js";
import { describeBound, describeGap, describeProof, describeStop } from "../wording/result.js";
import { termsOf, type Terms } from "../wording/terms.js";
import { progressChart } from "./chart.js";
import { html, type Markup } from "./html.js";
import { elementUse, unmetElements } from "./limits.js";
import { STYLE } from "./style.js";
import { chosenSets, pricedElements, unusedElements } from "./tables.js";

export interface ReportedRun {
  /** Whether it was given --time or --work. */
  readonly limited: boolean;
  readonly title: string;
  /** How the file was read. */
  readonly reading: string;
  readonly instance: Instance<string>;
  readonly result: ModelResult<string>;
  readonly history: readonly Progress[];
  readonly certificate: Certificate | ModelCertificate | undefined;
}

/** One page that runs no script and loads nothing. */
export function renderReport({
  title,
  reading,
  instance,
  result,
  history,
  certificate,
  limited,
}: ReportedRun): string {
  const { constraints } = instance;
  const { feasible, algorithm, seed, k } = result;
  const terms = termsOf(instance);
  const choice = choiceOf(instance, feasible ? result.selected : result.closest.selected);
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${title} · setpack</title>
        ${STYLE}
      </head>
      <body>
        <main>
          <header>
            <p class="brand">setpack report</p>
            <h1>${title}</h1>
            <p class="note">
              ${counted(instance.setCount, "set")} on ${counted(instance.elementCount, "element")}, with at
              most ${formatNumber(k)} in a set
            </p>
            <p class="note">Read as ${reading}</p>
          </header>
          <dl>${feasible ? solvedFigures(result, terms) : unsolvedFigures(result)}</dl>
          <section>
            <h2>Summary</h2>
            <p>${describeProof(result, terms)}</p>
            <p>${describeStop(result, terms, limited)}</p>
          </section>
          ${feasible ? course([...history, result], terms) : unmetElements(instance, choice, result.closest)}
          ${chosenSets(instance, choice, feasible)}
          ${constraints ? elementUse(instance, constraints, choice) : ""}
          ${certificate && feasible ? pricedElements(instance, choice, certificate) : ""}
          ${feasible ? unusedElements(instance, choice) : ""}
          <footer>Algorithm ${algorithm}, seed ${seed}</footer>
        </main>
      </body>
    </html> `.text;
}

function figure(title: string, value: string, style = ""): Markup {
  return html`<div>
    <dt>${title}</dt>
    <dd class="${style}">${value}</dd>
  </div>`;
}

function solvedFigures(result: Solved<string>, terms: Terms): Markup[] {
  return [
    figure(terms.heading, formatNumber(result.weight), "weight"),
    figure("Bound", describeBound(result, terms), "bound"),
    result.optimal ? figure("Gap", "Optimal", "optimal") : figure("Gap", describeGap(result)),
    figure("Sets chosen", formatNumber(result.selected.length)),
  ];
}

function unsolvedFigures({ stop, closest }: Unsolved<string>): Markup[] {
  return [
    figure("Solution", stop === "infeasible" ? "None exists" : "None found", "bound"),
    figure("Elements not served", formatNumber(closest.unmet.length)),
    figure("Sets in the closest attempt", formatNumber(closest.selected.length)),
  ];
}

function course(history: readonly Progress[], terms: Terms): Markup {
  return html`<section>
    <h2>${terms.heading} and bound over time</h2>
    <p class="note">
      The optimum lies between the <b class="weight">${terms.measure}</b> (solid) and the
      <b class="bound">bound</b> (dashed). Time is on a logarithmic scale.
    </p>
    ${progressChart(history, terms)}
  </section>`;
}
