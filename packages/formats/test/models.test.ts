import { toSets } from "@setpack/core";
import { describe, expect, test } from "vitest";
import { readInstance } from "../src/index.js";
import { optimumOf, refusal, setsIn, warningsOf } from "./support/reading.js";

const lp = (rows, rest = "Binary\n x y") => `Maximize\n 2 x + 3 y\nSubject To\n ${rows}\n${rest}\nEnd\n`;
const mps = (kind, rest = "", start = "") =>
  `${start}ROWS\n N obj\n ${kind} c\nCOLUMNS\n M 'MARKER' 'INTORG'\n x obj 2 c 1\n y obj 3 c 1\n M 'MARKER' 'INTEND'\nRHS\n R c 1\n${rest}ENDATA\n`;

test.each([
  lp("c: x + y <= 1"),
  lp("c: -x - y >= -1"),
  lp("c: 2x + 3 y < 4"),
  lp("c: 0 <= x + y =< 1"),
  lp("c: 1 >= x + y"),
  lp("c: x + y - 1 <= 0\n idle: x + y <= 2\n none: x - y <= 1"),
  lp("c: x + y <= 1", "Generals\n x y"),
  lp("c : x + y <= 1", "Bounds\n x <= 1\n 0 <= y <= +inf\nintegers x y"),
  "min obj: - 2 x - 3e0 y\nst\n c: x + y <= 1\nbin x y\nend",
  mps("L", "", "NAME a b\nOBJSENSE\n    MAX\n"),
  mps("L", "", "OBJSENSE MAXIMIZE\n"),
  mps("L", "BOUNDS\n BV B x\n UP B y 5\n", "*SENSE:Maximize\nNAME x\n"),
  mps("E", "RANGES\n R c -1\n", "OBJSENSE MAX\n"),
])("finds the packing in %j", async (text) => {
  expect(await setsIn(text)).toEqual(["x:2:c", "y:3:c"]);
});

test.each([
  [
    lp("c: x - y <= 0"),
    'line 4: the model cannot be read as a choice of sets: row "c" has both positive and negative',
  ],
  [lp("c: x + y = 1\n d: x - y = 0"), 'row "d" has both positive and negative'],
  [lp("c: x + y <= 2", "General\n x y"), 'column "x" may be more than 1'],
  [lp("c: x + y >= 1", "Bounds\n x = 2\nGeneral\n x\nBinary\n y"), 'column "x" has the lower bound 2'],
  [lp("c: x + y <= 1", "Binary\n x"), 'column "y" is continuous'],
  [lp("c: x <= 1", "General\n x y"), 'column "y" may be more than 1'],
  [lp("c: x + y <= 1", "Bounds\n x free\nGeneral\n x y"), 'column "x" has the lower bound -Infinity'],
  [lp("c: x + [ x * y ] <= 1"), "quadratic"],
  [lp("c: x <= 1 - y"), "the end of the row"],
  [lp("c: x + y"), "not complete"],
  [lp("c: x + y <= 1", "Binary\n x y\nSOS\n s: S1:: x:1 y:2"), 'a section "SOS"'],
  [lp("c: x + y <= 1").replace("End\n", ""), "cut short"],
  [lp("c: x + y <= 1").replace("2 x", "2,5 x"), 'expected a number, got "2,5"'],
  ["max: 2x + 3y;\nc: x + y <= 1;\n", "lp_solve"],
  [mps("L", "BOUNDS\n SC B x 1\n"), "semi-continuous"],
  [mps("L", "QUADOBJ\n x y 1\n"), "a section QUADOBJ"],
  [mps("L", " R d 1\n"), 'line 11: there is no row "d"'],
  [mps("L").replace("ENDATA\n", ""), "cut short"],
])("refuses %j", async (text, message) => {
  expect(await refusal(text)).toContain(message);
});

test("says what it leaves out of a model", async () => {
  expect(await warningsOf(lp("c: x + y <= 1").replace("3 y", "3 y + 7"))).toContain("the constant 7");
  expect(await warningsOf(lp("c: x + 2 y <= 1"))).toContain('1 column that can only be 0, such as "y"');
  expect(await warningsOf(mps("L"))).toContain("should it maximise?");
});

describe("as other tools write them", () => {
  const binary = "Binary\n x y";
  const negated = (text) => text.replace("obj 2", "obj -2").replace("obj 3", "obj -3");
  const unmarked = (bounds) => negated(mps("L", `BOUNDS\n${bounds}`)).replace(/ M .*\n/g, "");

  test.each([
    ["PuLP, with an empty row", lp("c: x + y <= 1\n_dummy: __dummy = 0\nidle: __dummy <= 1")],
    ["PuLP, with a fixed dummy", lp("c: x + y + __dummy <= 1", `Bounds\n __dummy = 0\n${binary}`)],
    ["Pyomo 5", lp("c:\n+1 x\n+1 y\n<= 1\n\nc_e_ONE_VAR_CONSTANT: \nONE_VAR_CONSTANT = 1.0\n")],
    [
      "Pyomo 6, with an empty row",
      lp("c: x + y <= 1\nidle:\n+0 ONE_VAR_CONSTANT\n<= 1", `bounds\n 1 <= ONE_VAR_CONSTANT <= 1\n${binary}`),
    ],
    ["a constant column in a row", lp("c: x + y + 2 k <= 7", `Bounds\n k = 3\n${binary}`)],
    ["Gurobi, with lazy constraints", lp("Lazy Constraints\n c: x + y <= 1")],
    ["Gurobi, with a level of laziness", lp("Lazy Constraints 2\n c: x + y <= 1")],
    ["Gurobi, with a range", lp("c: x + y + Rgc = 1", `Bounds\n Rgc <= 1\n${binary}`)],
    ["Gurobi, with LAZYCONS", negated(mps("L")).replace(" L c", "LAZYCONS\n L c")],
    ["a user cut that is a packing row", negated(mps("L")).replace(" L c", "USERCUTS\n L c")],
    ["GLPK, with a range", lp("c: + x + y - ~r_1 = -1", `Bounds\n 0 <= ~r_1 <= 2\n${binary}`)],
    ["GLPK, with a comment", negated(mps("L")).replace("RHS\n", " z c 0 $ empty column\nRHS\n")],
    ["CBC, with a row of no terms", lp("c:  x + y <= 1\nc_low: x + y >= 0\nidle:  <= 1")],
    ["CBC, with a value after BV", unmarked(" BV BOUND x 1.\n BV BOUND y 1.\n")],
    ["BV with a value and no vector", unmarked(" BV x 1\n BV y 1\n")],
  ])("%s", async (_, text) => {
    expect([await setsIn(text), await warningsOf(text)]).toEqual([["x:2:c", "y:3:c"], ""]);
  });

  test("columns that are numbers are told from values by their place", async () => {
    const numbered = (bounds) => unmarked(bounds).replace(" x ", " 1 ").replace(" y ", " 2 ");
    for (const bounds of [" BV           2         1\n BV           1         1\n", " BV 2 2\n BV 2 1\n"])
      expect(await setsIn(numbered(bounds))).toEqual(["1:2:c", "2:3:c"]);
  });

  test("a column may have the name of a heading", async () => {
    const text = "Maximize\nOBJ: 2 end + 3 bin\nSubject To\nc: bin + end <= 1\nBinaries\nbin\nend\nend\n";
    expect(await setsIn(text)).toEqual(["end:2:c", "bin:3:c"]);
  });

  test("a name may start with a dollar sign", async () => {
    expect(await setsIn(negated(mps("L")).replace(/ c\b/g, () => " $c"))).toEqual(["x:2:$c", "y:3:$c"]);
  });

  test("a constant column is the objective's constant", async () => {
    const text = lp("c: x + y <= 1", `Bounds\n Constant = 1\n${binary}`).replace("3 y", "3 y + 4 Constant");
    expect(await setsIn(text)).toEqual(["x:2:c", "y:3:c"]);
    expect(await warningsOf(text)).toBe("the constant 4 in the objective is not part of any weight");
  });

  test("a user cut that is no packing row is ignored, and a lazy constraint is not", async () => {
    const text = lp("c: x + y <= 1\nUser Cuts\n odd: x + y + z <= 2", "Binary\n x y z");
    expect(await warningsOf(text)).toContain('ignored 1 user cut, such as "odd"');
    const { instance } = await readInstance(text.replace("User Cuts", "Lazy Constraints"));
    expect([instance.labelOf(1), instance.constraints?.max[1]]).toEqual(["odd", 2]);
  });

  test.each([
    [lp("c: x + y + s = 1").replace("3 y", "3 y + s"), 'column "s" is continuous'],
    [lp("c: x + s <= 1\n d: y + s <= 1"), 'column "s" is continuous'],
    [lp("c: x + y <= 1").replace("Maximize", "Maximize multi-objectives"), "several objectives"],
    [mps("L").replace("N obj", "N obj 2 1 0 0"), "several objectives"],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});

test.each([
  ["1000000000 x + 1000000001 y <= 2000000000", true],
  ["1000000000 x + 1000000000 y <= 2000000000", false],
  ["0.1 x + 0.2 y <= 0.3", false],
  ["0.1 x + 0.2 y <= 0.29999999999999", true],
  ["0.7 x + 0.1 y <= 0.7999999999999999", true],
  ["0.1 x + 0.2 x + 0.3 y <= 0.6", false],
  ["0.1 x + 0.1 y + 0.1 <= 0.3", false],
  ["1e-30 x + 1 y <= 1", true],
  ["x + 9007199254740992 y <= 9007199254740992", true],
  ["- 0.1 x - 0.2 y >= -0.3", false],
])("compares %s exactly: a conflict is %s", async (row, conflicts) => {
  const sets = toSets((await readInstance(lp(`c: ${row}`))).instance);
  expect(optimumOf(sets)).toBe(conflicts ? 3 : 5);
});

test("a column that is too large for its row by a hair can only be 0", async () => {
  expect(await setsIn(lp("c: 2000000001 x + 2000000000 y <= 2000000000"))).toEqual(["y:3:c"]);
});

test("--sense overrides the file, and settles what it leaves open", async () => {
  expect(await setsIn(mps("L"), { sense: "max" })).toEqual(["x:2:c", "y:3:c"]);
  expect(await warningsOf(mps("L"), { sense: "max" })).toBe("");
  expect(await warningsOf(mps("L"))).toContain("--sense max");
  expect(await setsIn(lp("c: x + y <= 1"), { sense: "min" })).toEqual(["x:-2:c", "y:-3:c"]);
  const mixed = mps("L").replace("obj 2", "obj -2");
  expect(await warningsOf(mixed)).toContain("the file states no sense");
  expect(await warningsOf(mixed, { sense: "min" })).toBe("");
  expect(await warningsOf(`OBJSENSE MIN\n${mixed}`)).toBe("");
});
