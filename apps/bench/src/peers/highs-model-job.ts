import { readFileSync } from "node:fs";
import loadHighs from "highs";
import { send, stopwatch, type MpsJob } from "../runs/job.js";

/** Sends each better solution at once: HiGHS overruns its own limit, so the bench ends the process. */
export async function solveMps({ path }: MpsJob): Promise<void> {
  const highs = await loadHighs();
  const { callbackType, modelStatus: statuses } = highs.constants;
  const model = highs.createModel({ format: "mps", data: readFileSync(path) });
  model.options.set({ output_flag: false, mip_rel_gap: 0 });
  const setsOf = (values: Float64Array): number[] => [...values.keys()].filter((set) => values[set] > 0.5);
  send("started");
  const elapsed = stopwatch();
  const { modelStatus } = model.run({
    [callbackType.mipImprovingSolution]: ({ data }) => {
      const { mip_solution: values, objective_function_value: weight, mip_dual_bound: bound } = data;
      if (!values) return;
      send<"highs-mps">({
        seconds: elapsed(),
        sets: setsOf(values),
        weight,
        bound: Number.isFinite(bound) ? bound : undefined,
      });
    },
  });
  const seconds = elapsed();
  if (modelStatus === statuses.infeasible) return send<"highs-mps">({ seconds, infeasible: true });
  if (modelStatus !== statuses.optimal) throw new Error(`HiGHS status ${modelStatus}`);
  const weight = model.getObjectiveValue();
  const sets = setsOf(model.getSolution().colValue);
  send<"highs-mps">({ seconds, sets, weight, bound: weight, optimal: true });
}
