import { misusesOf, type ConstrainedSystem } from "@setpack/core/internal";

/** The best attempt at a model: of those that break no `max`, the one that leaves the fewest elements short, and by the least. */
export class Closest {
  sets: Int32Array = new Int32Array(0);
  private shortfall = Infinity;

  constructor(private readonly model: ConstrainedSystem) {}

  /** @param sets - Ascending. */
  offer(sets: Int32Array): void {
    const { min, minSets, maxSets } = this.model.constraints;
    const misuses = misusesOf(this.model, sets);
    if (sets.length > maxSets || misuses.some(({ isExcess }) => isExcess)) return;
    const missing = misuses.map(({ element, used }) => 1 - used / min[element]);
    if (sets.length < minSets) missing.push(1 - sets.length / minSets);
    const shortfall = missing.length + missing.reduce((sum, part) => sum + part, 0) / (missing.length + 1);
    if (shortfall < this.shortfall) [this.sets, this.shortfall] = [sets, shortfall];
  }
}
