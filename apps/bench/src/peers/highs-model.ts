import type { Series } from "../bench.js";
import type { ModelSubject } from "../models/cases.js";
import type { Claim } from "../models/check.js";
import { outcomeBy, PEER_TOLERANCE } from "../models/outcome.js";
import type { Measurement } from "../results.js";
import { launch, type Launched } from "../runs/launch.js";
import { allowedSeconds } from "../statistics.js";

/** HiGHS is deterministic, so one run to the longest limit gives its solution at every shorter one. */
export function highsModelSeries(subject: ModelSubject, limits: readonly number[]): Series {
  const deadline = allowedSeconds(Math.max(...limits));
  let launched: Promise<Launched<Claim>> | undefined;
  const run = async (limit: number): Promise<Measurement> => {
    launched ??= launch<"highs-mps">({ kind: "highs-mps", path: subject.mpsPath }, { deadline });
    const { replies, crash } = await launched;
    const outcome = outcomeBy(limit, replies, subject, PEER_TOLERANCE);
    return crash ? { ...outcome, stop: "failed", note: crash } : outcome;
  };
  return { solver: "highs", limits, deterministic: true, run };
}
