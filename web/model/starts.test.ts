import { test } from "node:test";
import { expect } from "@playwright/test";
import { countsOfBreeders, deal, fromTrend, perPair } from "./starts.ts";

test("a trend is a growth factor", () => {
  expect(fromTrend(" deer", 800, 0.12)).toMatchObject({
    name: "Deer",
    parameters: [{ value: 1.12 }],
    population: [800],
  });
});

test("a total is dealt in whole animals, and none is lost", () => {
  expect(deal(10, [0.26, 0.37, 0.37, 0])).toEqual([2, 4, 4, 0]);
  expect(deal(100, [1, 1, 1])).toEqual([34, 33, 33]);
});

test("pairs are two breeders each, with the young that go with them", () => {
  const fecundity = [
    [0, 0.4],
    [0, 0],
  ];
  expect(countsOfBreeders(2 * 60, [0.25, 0.75], fecundity)).toEqual([40, 120]);
});

test("young per pair are halved in the matrix", () => {
  const parameters = [
    { name: "s1", value: 0.4 },
    { name: "m2", value: 0.55 },
  ];
  expect(perPair({ parameters, matrix: [["0.7+m2*s1"]], fecundity: [["m2*s1"]] })).toMatchObject({
    parameters: [{ value: 0.4 }, { value: 1.1 }],
    matrix: [["0.7+0.5*m2*s1"]],
    fecundity: [["0.5*m2*s1"]],
  });
});
