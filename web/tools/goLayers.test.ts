import { test } from "node:test";
import { expect } from "@playwright/test";
import { goLayerFaults } from "./goLayers.ts";

const faults = (from: string, ...all: string[]) => goLayerFaults(new Map([[from, all]]));

test("a Go package may import only from lower layers, and must be in one", () => {
  expect(faults("core/internal/futures", "core/internal/dynamics", "core/model")).toEqual([]);
  expect(faults("core/internal/dynamics", "core/internal/futures")).toEqual([
    expect.stringContaining("not in a lower"),
  ]);
  expect(faults("core/eigen", "core/plan")).toEqual([expect.stringContaining("core/eigen imports core/plan")]);
  expect(faults("core/unheard")).toEqual([expect.stringContaining("is in no layer")]);
});
