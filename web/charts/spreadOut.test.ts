import { test } from "node:test";
import { expect } from "@playwright/test";
import { spreadOut } from "./spreadOut.ts";

test("labels keep their order and stay apart, within the room", () => {
  expect(spreadOut([80, 20], [10, 10], 100)).toEqual([80, 20]);
  expect(spreadOut([1, 0, 100, 99], [10, 20, 10, 10], 100)).toEqual([25, 10, 95, 85]);
});
