// The lists that only the report of a model has.
import type { Attempt, Constraints, Instance } from "@setpack/core";
import { shortfallsOf, type Choice } from "../usage.js";
import { describeAttempt, describeRange } from "../wording/limits.js";
import { counted, formatNumber } from "../wording/numbers.js";
import { html, type Markup } from "./html.js";
import { greatest, name, table } from "./parts.js";

const MOST_ROWS = 200;

/** More than any share, so that capacities and budgets come before the many elements that can be used once. */
const CAPACITY_RANK = 2;

export function unmetElements(instance: Instance<string>, { sets }: Choice, attempt: Attempt): Markup {
  const rows = shortfallsOf(instance, sets)
    .slice(0, MOST_ROWS)
    .map(
      ({ label, used, min, max }) =>
        html`<tr>
          <td>${name(label)}</td>
          <td>${formatNumber(used)}</td>
          <td>${describeRange(min, max)}</td>
        </tr>`,
    );
  const cut = attempt.unmet.length > MOST_ROWS ? ` These are the first ${MOST_ROWS}.` : "";
  return html`<section>
    <h2>Limits not met</h2>
    <p class="note">${describeAttempt(instance, attempt)}.${cut}</p>
    ${table(["Element", "Gets", "Needs"], rows)}
  </section>`;
}

export function elementUse(
  { elementCount, labelOf }: Instance<string>,
  { min, max, minSets, maxSets }: Constraints,
  { sets, used }: Choice,
): Markup {
  const shares = used.map((amount, element) => (max[element] > 0 ? amount / max[element] : 0));
  const isCapacity = (element: number): boolean => max[element] !== 1 && max[element] < Infinity;
  const ranks = shares.map((share, element) => share + (isCapacity(element) ? CAPACITY_RANK : 0));
  const rows = greatest(ranks, MOST_ROWS).map((element) => {
    const width = (100 * shares[element]).toFixed(1);
    const bar = html`<span class="bar"><span style="width: ${width}%"></span></span>`;
    return html`<tr>
      <td>${name(labelOf(element))}</td>
      <td>${formatNumber(used[element])}</td>
      <td>${max[element] < Infinity ? bar : ""}${describeRange(min[element], max[element])}</td>
    </tr>`;
  });
  const full = used.reduce((count, amount, element) => count + Number(amount >= max[element]), 0);
  const notes = [
    `At their max: ${formatNumber(full)} of ${counted(elementCount, "element")}.`,
    ...(minSets > 0 || maxSets < Infinity
      ? [`Sets chosen: ${formatNumber(sets.length)} (${describeRange(minSets, maxSets)}).`]
      : []),
    ...(elementCount > MOST_ROWS
      ? [`The list has ${MOST_ROWS}: capacities first, and the fullest first.`]
      : []),
  ];
  return html`<section>
    <h2>Use of the elements</h2>
    <p class="note">${notes.join(" ")}</p>
    ${table(["Element", "Used", "Limits"], rows)}
  </section>`;
}
