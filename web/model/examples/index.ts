import type { Model } from "../../engine/types.gen.ts";
import caribou from "./caribou.json";
import deer from "./deer.json";
import falcon from "./falcon.json";
import geese from "./geese.json";
import honeyeater from "./honeyeater.json";
import ibex from "./ibex.json";
import koala from "./koala.json";
import orchid from "./orchid.json";
import oysterDrill from "./oyster-drill.json";
import petrel from "./petrel.json";
import plover from "./plover.json";
import turtle from "./turtle.json";

const files = {
  plover,
  deer,
  ibex,
  geese,
  petrel,
  caribou,
  honeyeater,
  koala,
  falcon,
  turtle,
  "oyster-drill": oysterDrill,
  orchid,
};

/** JSON imports lose tuple and literal types; the tests run each file through the engine. */
export const examplesByName = new Map(Object.entries(files as unknown as Record<string, Model>));

/** The first opens by default. */
export const examples = [...examplesByName.values()] as [Model, ...Model[]];

/** The view and part that ask each paper's own question. Any other example opens on Decision. */
export const openings = new Map<Model | undefined, [view: string, part?: string]>([
  [examplesByName.get("honeyeater"), ["value"]],
  [examplesByName.get("koala"), ["value"]],
  [examplesByName.get("falcon"), ["robustness"]],
  [examplesByName.get("turtle"), ["portfolio"]],
  [examplesByName.get("oyster-drill"), ["value", "plan"]],
]);
