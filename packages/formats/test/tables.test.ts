import { describe, expect, test } from "vitest";
import { inChunks, refusal, setsIn, warningsOf } from "./support/reading.js";
import { workbook } from "./support/samples.js";

const SETS = ["a:1200.5:New York+Rome", "b:7:Rome"];

test.each([
  ["a list in a cell", "id,weight,elements\na,1200.5,New York;Rome\nb,7,Rome\n"],
  ["pasted text", "id,weight,items\na,1200.5,New\u00a0York;\u200bRome\nb,7,Rome\u00a0\n"],
  ["bars", "name,score,members\na,1200.5,New York | Rome\nb,7,Rome\n"],
  ["a list from Python", `,id,weight,elements\n0,a,1200.5,"['New York', 'Rome']"\n1,b,7,['Rome']\n`],
  ["numbered columns", "Bid,Price,Item 1,Item 2\na,1200.5,New York,Rome\nb,7,,Rome\n"],
  ["ragged rows", "id,weight,elements\na,1200.5,New York,Rome\nb,7,Rome\n"],
  ["pairs", "set,element,weight\na,New York,1200.5\nb,Rome,7\na,Rome,\n"],
  ["semicolons", "Bid ID ; Price (€) ; ITEMS\na;1.200,50 €;New York, Rome\nb;7 €;Rome\n"],
  ["currency", 'id,value,items\na,"$1,200.50","New York, Rome"\nb,$7.00,Rome\n'],
  ["narrow spaces", "id;value;items\na;1\u202f200,5;New York|Rome\nb;7;Rome\n"],
  ["spaces before quotes", 'id, weight, elements\n"a", 1200.5, "New York, Rome"\n"b", 7, "Rome"\n'],
  [
    "a title and blank rows",
    "Bids,,\nItems\n,,\nid,weight,elements\n\na,1200.5,New York;Rome\n,,\nb,7,Rome\n",
  ],
  ["a stated delimiter", "sep=:\nid:weight:elements\na:1200.5:New York,Rome\nb:7:Rome\n"],
  ["quantities of 1", "id,weight,item,qty\na,1200.5,New York,1\na,1200.5,Rome,1\nb,7,Rome,\n"],
  ["two exports joined", "id,weight,items\na,1200.5,New York;Rome\nid,weight,items\nb,7,Rome\n"],
])("reads %s without a warning", async (_, text) => {
  expect([await setsIn(text), await warningsOf(text)]).toEqual([SETS, ""]);
});

test.each([
  [
    "who,worth,uses\na,1200.5,New York;Rome\nb,7,Rome\n",
    { idColumn: "Who", weightColumn: "worth", elementsColumn: "uses" },
  ],
  ["id,weight,from,to\na,1200.5,New York,Rome\nb,7,Rome,\n", { elementsColumn: "from,to" }],
  ["a,1200.5,New York,Rome\nb,7,Rome\n", { idColumn: "1", weightColumn: "2", elementsColumn: "3-" }],
  ["id,weight,items\na,1200.5,New York+Rome\nb,7,Rome\n", { separator: "+" }],
  ["id,weight,price,items\na,1,1200.5,New York;Rome\nb,1,7,Rome\n", { weightColumn: "price" }],
  ["id,weight,New York,Rome\na,1200.5,1,1\nb,7,0,1\n", { elementsColumn: "3-4" }],
])("options settle %j", async (text, options) => {
  expect(await setsIn(text, options)).toEqual(SETS);
});

describe("spaces in a cell", () => {
  const table = (...cells) => `id,items\n${cells.map((cell, at) => `${at},${cell}\n`).join("")}`;
  test.each([
    [
      ["1 2", "2 3"],
      ["0:1:1+2", "1:1:2+3"],
    ],
    [
      ["x y", "x z"],
      ["0:1:x+y", "1:1:x+z"],
    ],
    [
      ["mon tue", "tue wed"],
      ["0:1:mon+tue", "1:1:tue+wed"],
    ],
    [
      ["New York", "Boston", "New York"],
      ["0:1:New York", "1:1:Boston", "2:1:New York"],
    ],
  ])("%j", async (cells, sets) => {
    expect(await setsIn(table(...cells))).toEqual(sets);
  });

  test("are refused where the two readings differ and neither is likelier", async () => {
    const text = table("New York", "New Jersey");
    expect(await refusal(text)).toContain("--separator none or --separator space");
    expect(await setsIn(text, { separator: "none" })).toEqual(["0:1:New York", "1:1:New Jersey"]);
  });
});

describe("the decimal mark", () => {
  const table = (delimiter, weights) =>
    `weight${delimiter}items\n${weights.map((weight) => `"${weight}"${delimiter}x\n`).join("")}`;
  const weightsIn = async (...input: Parameters<typeof setsIn>) =>
    (await setsIn(...input)).map((set) => Number(set.split(":")[1]));
  test.each([
    [",", ["1.234", "5"], [1.234, 5]],
    [",", ["1,234", "5"], [1234, 5]],
    [",", ["1,234", "2,5"], [1.234, 2.5]],
    [",", ["1.234", "2,5"], [1234, 2.5]],
    [";", ["1.234", "0.125"], [1.234, 0.125]],
    [";", ["1,234", "1,234,567"], [1234, 1234567]],
    [";", ["1.234", "1.234.567"], [1234, 1234567]],
    ["\t", ["$1,234", "($5)", "-$6", "1e3"], [1234, -5, -6, 1000]],
    [",", ["1'234.5", "1,23,456", "−2"], [1234.5, 123456, -2]],
  ])("with %j in %j", async (delimiter, weights, values) => {
    expect(await weightsIn(table(delimiter, weights))).toEqual(values);
  });

  test.each([
    [";", "1.234", 1.234, 1234],
    ["\t", "1,234", 1234, 1.234],
  ])("with %j, %s needs the option", async (delimiter, weight, point, comma) => {
    const text = table(delimiter, [weight, "5"]);
    expect(await refusal(text)).toContain(`line 2: "${weight}" can be read in two ways: give --decimal`);
    expect(await weightsIn(text, { decimal: "point" })).toEqual([point, 5]);
    expect(await weightsIn(text, { decimal: "comma" })).toEqual([comma, 5]);
  });
});

test.each([
  ["id,wieght,items\na,5,x\n", 'to use "wieght", give --weight-column'],
  ["id,weight,items,count\na,5,x,3\n", '"count" was ignored'],
  ["id;weight;items\na;1.200 €;x\n", "was read as 1200"],
  ["id,weight,items\na,5%,x\n", "5% weighs 5"],
  ["id,weight,item1,itme2\na,5,x,y\n", '"itme2" was ignored'],
  ["bid,items\n50,x\n", 'to use "bid", give --weight-column'],
  ['id,weight,items\na,"1,200",x\n', '"1,200" was read as 1200'],
  ["id,weight,items\na,5,x\nTotal,5,\n", 'the row "Total" was skipped'],
  ["id,weight,items\na,5,x\nb,5,\n", "1 set without elements, the first on line 3"],
  ["id,weight,items\na,5,x\na,5,y\n", "rows with one id were read as one set"],
  ["id,weight,items\na,5,x+y\n", "may be a list"],
  ["id,weight,items\na,5,Rome\nb,5,rome\n", "spelt differently"],
  ["id,weight,item1,item2\na,5,x,N/A\n", '"N/A" was read as an element'],
])("warns of %j", async (text, warning) => {
  expect(await warningsOf(text)).toContain(warning);
});

test.each([
  ["id,weight,items\na,5,x;y\na,5,z\n", 'line 3: the id "a" is repeated; it was first on line 2'],
  ["id,weight,item\na,5,x\na,6,y\n", 'line 3: the id "a" is repeated with another weight'],
  ['id,weight,items\n"a\nb",5,x\nc,,y\n', 'line 4: the row has no weight under "weight"'],
  ["id,weight,items\na,NaN,x\n", 'line 2: expected a number as the weight, got "NaN"'],
  ["id,weight,items\na,0x10,x\n", "expected a number"],
  ["id;weight;items\na;1,5;x\nb;2.5;x\n", 'line 3: "2.5" needs a decimal point, but "1,5" on line 2'],
  ["id,weight,items\na,$5,x\nb,€5,x\n", "mix the units"],
  ["id,weight,items\na,1,200,x\n", "line 2: the row has more cells than the header"],
  ["id,items,weight\na,x,1,200\n", "line 2: the row has more cells than the 3 of the header"],
  ["id,weight,items\na,5,x\nb,5", "line 3: the row has 2 cells"],
  ['id,weight,items\na,5,x\nb,5,"x;', "line 3: a quote is never closed"],
  ['id,weight,items\na,5,"x"y\nb,5,"z"\n', "line 2: a quoted cell goes on"],
  ["id,weight,item,Stock\na,5,x,2\n", 'line 2: "Stock" is "2"; if it says how much a set uses'],
  ["Capacity: 3\nid,weight,items\na,5,x\n", "give --capacity 3"],
  ["id,weight,price,items\na,1,2,x\n", "choose one with --weight-column"],
  ["id,bid,price,item\n1,a,5,x\n2,a,5,y\n", "choose one with --id-column"],
  ["bidder,price,item\na,5,x\na,5,y\n", "give --id-column"],
  ["id,weight,uses\na,5,x\n", "give --elements-column"],
  ["bid1,5,item1,item2\nbid2,6,item2\n", "the table has no header"],
  ["a\t5\tx\ty\nb\t6\ty\n", "the table has no header"],
])("refuses %j", async (text, message) => {
  expect(await refusal(text)).toContain(message);
});

test("a column that is not there is refused, with those that are", async () => {
  expect(await refusal("id,price,items\na,5,x\n", { weightColumn: "cost" })).toContain(
    'no column "cost", only "id", "price", "items"',
  );
});

test.each([
  ["Max bids: spring", undefined],
  ["Max bids - spring", "bids.csv"],
  ["2024 03", undefined],
])("the title %j is not the start of another format", async (title, name) => {
  expect(await setsIn(`${title}\nname,price,items\na,2,x\n`, { name })).toEqual(["a:2:x"]);
});

test("a number is a description in a file named .gmt", async () => {
  expect(await setsIn("a b\t5\t7\t8\t\nid\t6\t8\n", { name: "genes.gmt" })).toEqual(["a b:1:7+8", "id:1:8"]);
});

describe("workbooks", () => {
  const header = ["Bid", "Price", "Items"];
  const bids = [["Spring round"], [], header, ["a", 1200.5, "New York; Rome"], ["b", "7,00", "Rome"]];

  test("the sheet with a table is found, and another can be chosen", async () => {
    const book = workbook({ Notes: [["Read me"]], Bids: bids, More: [header, [1, 1.234, 2]] });
    expect(await setsIn(book)).toEqual(SETS);
    expect(await warningsOf(book)).toContain('the sheet "Bids" was read, and not "Notes", "More"');
    expect(await setsIn(book, { sheet: "more" })).toEqual(["1:1.234:2"]);
    expect(await setsIn(book, { sheet: "2" })).toEqual(SETS);
    expect(await refusal(book, { sheet: "Sums" })).toContain('no sheet "Sums", only "Notes", "Bids", "More"');
  });

  test("an error in a cell is named, with its row", async () => {
    const book = workbook({ Bids: [header, [], ["a", { xml: '<c r="B3" t="e"><v>#N/A</v></c>' }, "x"]] });
    expect(await refusal(book)).toBe('line 3: expected a number as the weight, got "#N/A"');
  });

  test("one that is cut short is refused", async () => {
    expect(await refusal(workbook({ Bids: bids }).subarray(0, -30))).toContain("damaged or cut short");
  });
});

test("brackets and commas may stand in the name of an element", async () => {
  expect(await setsIn(`id,weight,elements\na,1,"['[1,2]', '(3, 4)']"\nb,1,"[a, (b)]"\n`)).toEqual([
    "a:1:[1,2]+(3, 4)",
    "b:1:a+(b)",
  ]);
});

describe("a bare quote in a cell without quotes", () => {
  const rows = [
    'a,1,"Lee, K",x',
    'b,1,3" nail,y',
    'c,1,"Lee, K",z',
    'd,1,w, "k, l"',
    'e,1,6" x 2",   "a, ""b"""',
  ];
  const sets = ["a:1:Lee, K+x", 'b:1:3" nail+y', "c:1:Lee, K+z", "d:1:w+k, l", 'e:1:6" x 2"+a, "b"'];
  const text = `id,weight,item 1,item 2\n${rows.join("\n")}\n`;

  test("is text, and does not shift the quotes after it", async () => {
    expect([await setsIn(text), await warningsOf(text)]).toEqual([sets, ""]);
  });

  test("is read alike wherever the chunks end", async () => {
    for (const size of [1, 7, 30]) expect(await setsIn(inChunks(Buffer.from(text), size))).toEqual(sets);
  });
});

describe("unused columns", () => {
  const bids = "bid,bidder,price,items\n1,east,8,p\n2,east,8,q\n3,west,9,p;q\n4,,1,r\n5,,1,s\n";

  test("a bidder with several bids gets a warning, which --request-column settles either way", async () => {
    expect(await warningsOf(bids)).toMatch(
      /^line 3: "bidder" was not used.*"east".*--request-column "bidder"/,
    );
    expect(await warningsOf(bids, { requestColumn: "none" })).toBe("");
    expect(await warningsOf(bids, { requestColumn: "bidder" })).toBe("");
    expect(await setsIn(bids, { requestColumn: "bidder" })).toEqual([
      "1:8:p+bidder: east",
      "2:8:q+bidder: east",
      "3:9:p+q+bidder: west",
      "4:1:r",
      "5:1:s",
    ]);
  });

  test("a repeat is found far below the header", async () => {
    const rows = Array.from({ length: 500 }, (_, at) => `${at},c${at % 499},x${at}\n`);
    expect(await warningsOf(`id,Customer ID,items\n${rows.join("")}`, { weight: "unit" })).toContain(
      "line 501",
    );
  });

  test("the rows of one set share its request", async () => {
    const pairs = "set,buyer,weight,item\na,n,1,x\na,n,1,y\nb,s,1,z\n";
    expect(await warningsOf(pairs)).toBe("");
    expect(await setsIn(pairs, { requestColumn: "buyer" })).toEqual(["a:1:x+y+buyer: n", "b:1:z+buyer: s"]);
    expect(await refusal(`${pairs}b,n,1,w\n`, { requestColumn: "buyer" })).toContain(
      'line 5: the id "b" is repeated with another request',
    );
  });

  test.each([
    ["id,weight,items,day\na,1,x,Mon\nb,1,x,Tue\n", '"day" was not used, so "Tue" does not keep sets apart'],
    ["id,weight,items,conflicts with\na,1,x,b\nb,1,y,\n", '"conflicts with" was ignored'],
    ["id,weight,items,start,end\na,1,x,1,2\n", 'give --resource-column "items"'],
    ["id,cost,items\na,1,x\n", "for the least cost, give --sense min --partition"],
  ])("%j gets a warning", async (text, warning) => {
    expect(await warningsOf(text)).toContain(warning);
  });

  test("those that cannot matter get none", async () => {
    expect(await warningsOf("id,weight,items,bidder,notes,day\na,1,x,n,ok,Mon\nb,1,x,s,ok,Mon\n")).toBe("");
  });
});
