import type { Budget, Random } from "@setpack/core/internal";
import { usedShare } from "../../budget/work-estimate.js";
import { greatestWeight, largestAmounts, marked } from "../../program/program.js";
import { Selection } from "../../program/selection.js";
import type { Priced } from "./core.js";
import { REPAIR_CHAINS } from "./tuning.js";

export interface RepairStyle {
  /** The first and the last temperature. */
  readonly hot: number;
  readonly cold: number;
  /** Whether a chain must end with no more broken rows than it began with. */
  readonly isStrict: boolean;
  /** The first penalties, as a multiple of the usual. */
  readonly penalty: number;
}

/**
 * Ejection chains under an annealing test, through states that break rows. Each row has a penalty that adapts (Yagiura,
 * Ibaraki and Glover, 2004). A chain flips one set, and then again and again the set that best mends the worst row that
 * it has touched. It is valid for every program and any start. It returns the best solution that it met, or null.
 */
export function repairChains(
  priced: Priced,
  start: Int32Array,
  style: RepairStyle,
  random: Random,
  budget: Budget,
): Int32Array | null {
  const chains = new RepairChains(priced, start, style.penalty, random);
  const ceiling = greatestWeight(priced.program);
  const used = usedShare(budget);
  while (priced.program.setCount > 0) {
    const temperature = priced.spread * style.hot * (style.cold / style.hot) ** used();
    chains.isUrgent = chains.bestWeight === -Infinity && used() > REPAIR_CHAINS.patience;
    if (budget.spend(chains.sweep(temperature, style.isStrict)) || chains.bestWeight >= ceiling) break;
  }
  return chains.bestWeight > -Infinity ? marked(chains.best) : null;
}

/** It lowers a loss: the reduced costs that the choice goes against, the price of room left over, and the penalties. */
class RepairChains {
  readonly best: Uint8Array;
  bestWeight = -Infinity;
  /** While this is set, penalties only rise, and faster. */
  isUrgent = false;
  private readonly selection: Selection;
  /** For each unit by which a row is broken. */
  private readonly penalties: Float64Array;
  private readonly leastPenalties: Float64Array;
  /** What each row adds to the loss now. */
  private readonly rowLosses: Float64Array;
  /** The number of the last chain that flipped each set, and that listed each row. */
  private readonly setMarks: Int32Array;
  private readonly rowMarks: Int32Array;
  private readonly rows: Int32Array;
  private rowCount = 0;
  private readonly log = new Int32Array(REPAIR_CHAINS.longest);
  private mark = 0;
  private broken = 0;
  private cursor = 0;
  private steps = 0;
  /** What the set that `bestMend` last returned would add to the loss. */
  private mendLoss = 0;

  constructor(
    private readonly priced: Priced,
    start: Int32Array,
    penalty: number,
    private readonly random: Random,
  ) {
    const { program, spread } = priced;
    const { setCount, elementCount, lower, upper } = program;
    this.selection = new Selection(program, start);
    this.best = new Uint8Array(setCount);
    this.setMarks = new Int32Array(setCount);
    this.rowMarks = new Int32Array(elementCount);
    this.rows = new Int32Array(elementCount);
    this.penalties = largestAmounts(program).map(
      (largest, row) => penalty * ((2 * spread) / largest + Math.abs(priced.prices[row]) / 4),
    );
    this.leastPenalties = this.penalties.map((first) => first / 100);
    this.broken = this.selection.loads.filter((load, row) => load < lower[row] || load > upper[row]).length;
    this.rowLosses = this.selection.loads.map((load, row) => this.rowLoss(row, load));
    this.keepIfBest();
  }

  /** Starts a chain at one set after another for a while, reviews the penalties, and returns its steps. */
  sweep(temperature: number, isStrict: boolean): number {
    const { reducedCosts, program } = this.priced;
    const { chosen } = this.selection;
    const isSmall = program.setCount <= REPAIR_CHAINS.mostSetsToCopy;
    const steps = Math.max(
      REPAIR_CHAINS.stepsPerReview,
      20 * program.elementCount,
      isSmall ? 0 : program.setCount,
    );
    for (this.steps = 0; this.steps < steps; this.steps += 8) {
      const set = (this.cursor = isSmall
        ? this.random.below(chosen.length)
        : (this.cursor + 1) % chosen.length);
      const allowance = -temperature * Math.log(this.random.fraction() + 1e-12);
      const loss = chosen[set] ? reducedCosts[set] : -reducedCosts[set];
      // A chain that begins with a dear flip seldom pays.
      if (loss > 4 * allowance + temperature) continue;
      this.chain(set, allowance, isStrict);
      if (isSmall) this.keepIfBest();
    }
    this.keepIfBest();
    this.reviewPenalties();
    return this.steps + 3 * program.elementCount;
  }

  private chain(first: number, allowance: number, isStrict: boolean): void {
    const { log } = this;
    const mostBroken = isStrict ? this.broken : Infinity;
    this.mark++;
    this.rowCount = 0;
    let total = (this.mendLoss = this.lossOf(first));
    let bestTotal = allowance;
    let length = 0;
    let kept = 0;
    for (let set = first; set >= 0; total += this.mendLoss) {
      this.flip((log[length++] = set));
      if (total < bestTotal && this.broken <= mostBroken) {
        bestTotal = total;
        kept = length;
      }
      set = length < log.length ? this.nextFlip(total - bestTotal) : -1;
    }
    while (length > kept) this.flip(log[--length]);
  }

  /** The set that best mends the worst row, or -1. It gives up if mending all its rows could not make up for `behind`. */
  private nextFlip(behind: number): number {
    const { rows } = this;
    const { loads } = this.selection;
    const { lower, upper } = this.priced.program;
    for (;;) {
      let worst = -1;
      let worstRank = 0;
      let mendable = 0;
      for (let index = 0; index < this.rowCount; index++) {
        const row = rows[index];
        const loss = this.rowLosses[row];
        // A row of one set says most clearly what must be done.
        const rank = upper[row] === 1 && (loads[row] > 1 || loads[row] < lower[row]) ? 1e9 * loss : loss;
        mendable += loss;
        if (rank <= worstRank) continue;
        worst = index;
        worstRank = rank;
      }
      this.steps += 6 * this.rowCount;
      if (worst < 0 || mendable < behind) return -1;
      const set = this.bestMend(rows[worst], mendable, mendable - behind);
      if (set >= 0) return set;
      rows[worst] = rows[--this.rowCount];
    }
  }

  /** It passes over sets whose reduced costs are more than `spare`, or than mending all rows could make up for. */
  private bestMend(row: number, mendable: number, spare: number): number {
    const { setMarks, mark } = this;
    const { reducedCosts } = this.priced;
    const { chosen, loads } = this.selection;
    const { elementOffsets, elementSets, lower, upper } = this.priced.program;
    const drops =
      loads[row] > upper[row] || (loads[row] >= lower[row] && this.priced.prices[row] < 0) ? 1 : 0;
    let best = -1;
    let least = Infinity;
    for (let at = elementOffsets[row], end = elementOffsets[row + 1]; at < end; at++) {
      const set = elementSets[at];
      if (chosen[set] !== drops || setMarks[set] === mark) continue;
      const own = drops ? reducedCosts[set] : -reducedCosts[set];
      if (own > spare || own - mendable >= least) continue;
      const loss = this.lossOf(set);
      if (loss >= least) continue;
      least = loss;
      best = set;
    }
    this.steps += 2 * (elementOffsets[row + 1] - elementOffsets[row]);
    this.mendLoss = least;
    return best;
  }

  /** What flipping a set would add to the loss. */
  private lossOf(set: number): number {
    const { setOffsets, setElements, amounts } = this.priced.program;
    const { chosen, loads } = this.selection;
    const sign = chosen[set] ? -1 : 1;
    let loss = -sign * this.priced.reducedCosts[set];
    for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) {
      const row = setElements[at];
      loss += this.rowLoss(row, loads[row] + sign * amounts[at]) - this.rowLosses[row];
    }
    this.steps += 4 + 8 * (setOffsets[set + 1] - setOffsets[set]);
    return loss;
  }

  private rowLoss(row: number, load: number): number {
    const { program, prices } = this.priced;
    const room = program.upper[row] - load;
    if (room < 0) return -room * this.penalties[row];
    const need = program.lower[row] - load;
    if (need > 0) return need * this.penalties[row];
    return prices[row] * (prices[row] > 0 ? room : need);
  }

  private flip(set: number): void {
    const { selection, rowMarks, mark } = this;
    const { setOffsets, setElements, amounts, lower, upper } = this.priced.program;
    const sign = selection.chosen[set] ? -1 : 1;
    for (let at = setOffsets[set], end = setOffsets[set + 1]; at < end; at++) {
      const row = setElements[at];
      const before = selection.loads[row];
      const after = before + sign * amounts[at];
      this.broken +=
        Number(after < lower[row] || after > upper[row]) - Number(before < lower[row] || before > upper[row]);
      this.rowLosses[row] = this.rowLoss(row, after);
      if (rowMarks[row] !== mark) this.rows[this.rowCount++] = row;
      rowMarks[row] = mark;
    }
    selection.flip(set);
    this.setMarks[set] = mark;
    this.steps += 6 + 8 * (setOffsets[set + 1] - setOffsets[set]);
  }

  private keepIfBest(): void {
    if (this.broken > 0 || this.selection.weight <= this.bestWeight) return;
    this.bestWeight = this.selection.weight;
    this.best.set(this.selection.chosen);
  }

  private reviewPenalties(): void {
    const { penalties, leastPenalties } = this;
    const { loads } = this.selection;
    const { lower, upper } = this.priced.program;
    const growth = this.isUrgent ? REPAIR_CHAINS.urgentGrowth : REPAIR_CHAINS.growth;
    const decay = this.isUrgent ? 1 : growth ** -Math.min(1 / 2, REPAIR_CHAINS.brokenRows / penalties.length);
    for (let row = 0; row < penalties.length; row++) {
      const isBroken = loads[row] < lower[row] || loads[row] > upper[row];
      const least = leastPenalties[row];
      penalties[row] = isBroken
        ? Math.min(1e9 * least, growth * penalties[row])
        : Math.max(least, decay * penalties[row]);
      this.rowLosses[row] = this.rowLoss(row, loads[row]);
    }
  }
}
