// An auction of several units of each good. A bid is all or nothing, and a bidder wins at most one of its bids.
import { readFileSync } from "node:fs";
import { solve } from "@setpack/solver";

/** @typedef {Record<string, number>} Units */
/** @type {{ stock: Units, bids: { bidder: string, price: number, wants: Units }[] }} */
const { stock, bids } = JSON.parse(readFileSync(new URL("data/lots.json", import.meta.url), "utf8"));

const { selected, weight } = solve({
  elements: Object.entries(stock).map(([good, units]) => ({ id: good, max: units })),
  // The bidder is an element too. It is not listed above, so it can be used once.
  sets: bids.map((bid) => ({
    id: bid,
    weight: bid.price,
    elements: [...Object.keys(bid.wants), bid.bidder],
    amounts: [...Object.values(bid.wants), 1],
  })),
});
for (const { bidder, price, wants } of selected) {
  const goods = Object.entries(wants).map(([good, units]) => `${units} ${good}`);
  console.log(`${bidder} gets ${goods.join(" and ")} for ${price}`);
}
console.log(`Revenue: ${weight}`);
