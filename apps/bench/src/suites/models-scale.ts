import { generateModel, type RandomModel } from "../models/cases.js";
import { CAPACITIES, PLAIN, reportModelsScale, SCALE_LIMITS } from "../report/models-scale.js";
import { modelSeries } from "../runs/model.js";
import type { Suite } from "./suite.js";

const MODELS: RandomModel[] = [100_000, 1_000_000].flatMap((sets) => [
  { name: `generated/${sets} 4-sets with capacities`, family: CAPACITIES, sets, capacity: 4 },
  { name: `generated/${sets} 4-sets as a plain packing`, family: PLAIN, sets, capacity: 1 },
]);

export const modelsScale: Suite = {
  name: "models-scale",
  title: "Large models",
  description: "first answer, gap and memory on up to a million sets with capacities, beside plain packing",
  solvers: ["threads-1"],
  extraSolvers: ["setpack"],
  needsData: false,
  seeds: 3,
  report: reportModelsScale,
  async run(bench) {
    const { scratch, solvers, times = SCALE_LIMITS } = bench.settings;
    for await (const subject of bench.loaded(MODELS, (model) => generateModel(model, scratch))) {
      for (const solver of solvers) await bench.measure(subject, modelSeries(solver, subject, times));
    }
  },
};
