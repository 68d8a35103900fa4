import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Action, Model } from "../engine/types.gen.ts";
import { compound, priceAtHalf, scarcityPower, withEffects, withPriceAtHalf } from "./scarcity.ts";

const removal = { targets: ["[count]"], change: -1 };
const cull: Action = { name: "Cull", cost: 120, effects: [removal] };
const herd: Model = { matrix: [[1]], population: [190, 400] };
const rising = { ...cull, ...withPriceAtHalf(herd, cull, 480) };

test("a price when half are left is a power, quoted at a count that outlasts today's", () => {
  expect(rising.scarcity).toEqual({ power: 2, at: 590 });
  const later = { ...rising, ...withPriceAtHalf({ ...herd, population: [1, 2] }, rising, 360) };
  expect([later.scarcity?.at, priceAtHalf(later), priceAtHalf(cull)]).toEqual([590, 360, undefined]);
});

test("diminishing returns double the price, until it is fixed", () => {
  const old: Action = { ...cull, returns: "diminishing" };
  expect(priceAtHalf(old)).toBe(240);
  expect({ ...old, ...withPriceAtHalf(herd, old) }).toEqual(cull);
});

test("a rising price follows its removal", () => {
  expect(withEffects(herd, rising, [{ ...removal, targets: ["[count,2]"] }]).scarcity).toEqual({ power: 2, at: 400 });
  expect({ ...rising, ...withEffects(herd, rising, [{ ...removal, share: true }]) }.scarcity).toBeUndefined();
});

test("compounding a change in rates does not make a removal dearer", () => {
  const mixed = { ...cull, effects: [removal, { targets: ["[1,1]"], change: -0.1, relative: true }] };
  const { actions = [] } = compound({ ...herd, actions: [mixed] }, 0);
  expect(actions.map((action) => [action.returns, scarcityPower(action)])).toEqual([["diminishing", 0]]);
});
