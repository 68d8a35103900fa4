import type { Model } from "../engine/types.gen.ts";
import falcon from "./falcon.json";
import honeyeater from "./honeyeater.json";
import koala from "./koala.json";
import orchid from "./orchid.json";
import oysterDrill from "./oyster-drill.json";
import turtle from "./turtle.json";

/** The first opens by default. JSON imports lose tuple and literal types; the tests run each file through the engine. */
export const examples = [honeyeater, koala, falcon, turtle, oysterDrill, orchid] as unknown as [Model, ...Model[]];
