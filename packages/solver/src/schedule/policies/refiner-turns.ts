import type { MethodId } from "../../method/method.js";
import { refineChains, REFINERS } from "../../search/methods.js";
import { PORTFOLIO } from "./tuning.js";

/** The refiners of a portfolio take turns. One that gains goes again, and cool chains then stay first. */
export class RefinerTurns {
  private order: readonly MethodId[] = REFINERS;
  /** Whether cool chains have gained where other builders run the long rounds, and so deserve time after the last. */
  private chainsPay = false;

  /** The part of the search's steps that long rounds may plan with. */
  get partLeft(): number {
    return this.chainsPay ? 1 - PORTFOLIO.refiningShare : 1;
  }

  next(canRun: (method: MethodId) => boolean): MethodId | undefined {
    return this.order.find(canRun);
  }

  /** Tells whether the turn is to be taken again. @param chainsBuild - Whether chains run the long rounds. */
  review(
    method: MethodId,
    { gain, finished }: { gain: number; finished?: boolean },
    chainsBuild: boolean,
  ): boolean {
    if (!this.order.includes(method)) return false;
    const isChains = method === refineChains;
    if (isChains && gain > 0 && !chainsBuild) this.chainsPay = true;
    if (gain > 0 || finished) return true;
    if (!(isChains && this.chainsPay))
      this.order = [...this.order.filter((other) => other !== method), method];
    return false;
  }
}
