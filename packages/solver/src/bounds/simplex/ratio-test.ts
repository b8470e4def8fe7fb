/** A reduced cost may have the wrong sign by this much, where the mean cost is 1. */
export const DUAL_TOLERANCE = 1e-9;
const LEAST_PIVOT = 1e-7;
/** A step is cut short for a pivot that is this many times as large. */
const PIVOT_ADVANTAGE = 20;

/** The long-step ratio test of the dual simplex method, which flips bounds as it goes (Fourer, 1994), with the tolerance of Harris (1973). */
export class RatioTest {
  /** The variables that the step passes, which move to their other bound. */
  readonly flips: Int32Array;
  flipCount = 0;
  /** The length of the step, and what it adds to the objective. */
  length = 0;
  gain = 0;
  /** What is left of the infeasibility after the flips. */
  slope = 0;
  private readonly heap: Int32Array;
  private size = 0;
  private readonly ratios: Float64Array;
  private readonly pivots: Float64Array;
  /** A variable that ends the step by itself lies within this length. */
  private limit = Infinity;

  /** @param ranges - The distance between the bounds of each variable. */
  constructor(private readonly ranges: Float64Array) {
    this.flips = new Int32Array(ranges.length);
    this.heap = new Int32Array(ranges.length);
    this.ratios = new Float64Array(ranges.length);
    this.pivots = new Float64Array(ranges.length);
  }

  begin(infeasibility: number): void {
    this.slope = infeasibility;
    this.size = this.flipCount = this.length = this.gain = 0;
    this.limit = Infinity;
  }

  /** @param pivot - Positive if the step brings the variable's reduced cost, `distance` from zero, closer to it. */
  consider(variable: number, pivot: number, distance: number): void {
    if (pivot < LEAST_PIVOT || distance > this.limit * pivot) return;
    const ratio = (this.ratios[variable] = distance > 0 ? distance / pivot : 0);
    this.pivots[variable] = pivot;
    this.heap[this.size++] = variable;
    if (pivot * this.ranges[variable] >= this.slope)
      this.limit = Math.min(this.limit, ratio + DUAL_TOLERANCE / pivot);
  }

  /** The entering variable, or -1 if even flipping them all leaves some of the slope, which no step then ends. */
  choose(tolerance: number): number {
    const { flips, ratios, pivots, ranges, heap } = this;
    let kept = 0;
    for (let at = 0; at < this.size; at++) if (ratios[heap[at]] <= this.limit) heap[kept++] = heap[at];
    this.size = kept;
    for (let at = (kept >> 1) - 1; at >= 0; at--) this.sink(at, heap[at]);
    let passed = 0;
    let largest = 0;
    for (let left = this.slope; this.size > 0 && (left -= pivots[heap[0]] * ranges[heap[0]]) > tolerance;)
      largest = Math.max(largest, pivots[(flips[passed++] = this.pop())]);
    let entering = -1;
    for (let reach = Infinity; this.size > 0 && ratios[heap[0]] <= reach;) {
      const variable = this.pop();
      reach = Math.min(reach, ratios[variable] + DUAL_TOLERANCE / pivots[variable]);
      if (entering < 0 || pivots[variable] > pivots[entering]) entering = variable;
    }
    while (entering >= 0 && PIVOT_ADVANTAGE * pivots[entering] < largest) entering = flips[--passed];
    this.flipCount = passed;
    for (let index = 0; index < passed; index++) {
      this.advanceTo(flips[index]);
      this.slope -= pivots[flips[index]] * ranges[flips[index]];
    }
    if (entering >= 0) this.advanceTo(entering);
    return entering;
  }

  private advanceTo(variable: number): void {
    this.gain += this.slope * (this.ratios[variable] - this.length);
    this.length = this.ratios[variable];
  }

  private pop(): number {
    const top = this.heap[0];
    this.sink(0, this.heap[--this.size]);
    return top;
  }

  private sink(from: number, variable: number): void {
    const { heap, ratios, size } = this;
    let at = from;
    for (let child = 2 * at + 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && ratios[heap[child + 1]] < ratios[heap[child]]) child++;
      if (ratios[heap[child]] >= ratios[variable]) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = variable;
  }
}
