import type { MethodId } from "../../method/method.js";
import { PORTFOLIO } from "./tuning.js";

/** A long round that is planned or running. */
export interface LongRound {
  readonly method: MethodId;
  readonly effort: number;
  /** It takes all the steps that rounds have left. */
  readonly isLast?: boolean;
}

/** Who may run a long round. */
export interface Contenders {
  /** The builder that has done best in short rounds, apart from the favourite. */
  readonly best: MethodId;
  /** A builder that the shape of the system favours, although short rounds may not show it. */
  readonly favorite: MethodId | undefined;
}

/**
 * Plans the long rounds of a portfolio. Each is some times as long as the last, and comes soon if that one won. A
 * favourite runs them, but the second is repeated by the best other builder, which takes over if it reaches more.
 */
export class LongRounds {
  /** How many have ended. */
  count = 0;
  private last = { effort: 0, weight: 0, won: true, due: 0 };
  private duel: "ahead" | "due" | "favorite won" | "favorite lost" = "ahead";

  constructor(private readonly leastEffort: number) {}

  /**
   * @param spent - The steps of all rounds so far.
   * @param ahead - The steps that rounds may still take.
   */
  plan({ best, favorite }: Contenders, spent: number, ahead: number): LongRound | null {
    const { effort: last, due, won } = this.last;
    const { longGrowth, roundsToExplore } = PORTFOLIO;
    if (this.duel === "due" && ahead > longGrowth * last) return { method: best, effort: last };
    const method = favorite && this.duel !== "favorite lost" ? favorite : best;
    const hurried = won && ahead < roundsToExplore * this.leastEffort;
    if (ahead < last || (spent < due && !hurried)) return null;
    const next = Math.max(this.leastEffort, longGrowth * last);
    const isLast = ahead < (1 + longGrowth) * next;
    if (won && isLast) return { method, effort: ahead, isLast };
    return next < ahead ? { method, effort: next } : null;
  }

  /**
   * @param outcome.weight - What the round reached by itself.
   * @param outcome.won - Whether that beat the incumbent, on a packing large enough for this to mean something.
   */
  review(
    effort: number,
    spent: number,
    outcome: { weight: number; won: boolean; byFavorite: boolean },
  ): void {
    const { weight, byFavorite } = outcome;
    const isChallenge = this.duel === "due" && !byFavorite;
    if (this.duel === "due")
      this.duel = isChallenge && weight > this.last.weight ? "favorite lost" : "favorite won";
    if (isChallenge && this.duel === "favorite won") return;
    if (++this.count === 2 && byFavorite) this.duel = "due";
    // The incumbent holds the best of many rounds in each region, so the favourite need only beat its own last round.
    const won = outcome.won || isChallenge || (byFavorite && weight > this.last.weight);
    const pause = won ? PORTFOLIO.longPause.won : PORTFOLIO.longPause.lost;
    this.last = { effort, weight, won, due: spent + effort * (1 + pause) };
  }
}
