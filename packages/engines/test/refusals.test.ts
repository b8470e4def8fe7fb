import { createInstance } from "@setpack/core";
import { expect, test } from "vitest";
import { analyze, greedy, logImp, squareImp } from "../src/index.js";

const model = { sets: [{ elements: ["tea"] }], each: { max: 2 } };

test.each([greedy, squareImp, logImp, (problem) => analyze(problem, [])])(
  "%# refuses limits, and drops none in silence",
  (run) => {
    expect(() => run(createInstance(model))).toThrow(
      "is for plain packings only, and this model has capacities",
    );
    expect(() => run(model)).toThrow("is for plain packings only, and takes no model");
  },
);
