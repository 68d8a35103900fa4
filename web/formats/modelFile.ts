/** The model's own JSON file. */
import { causeOf } from "../engine/protocol.ts";
import type { Model } from "../engine/types.gen.ts";
import { refuse } from "./reading/found.ts";
import { versioned } from "./version.ts";

/** A null in a list is an unknown cell, and one in an object is a field left out. The engine checks the rest. */
export function parseModel(text: string): Model {
  try {
    return JSON.parse(
      text,
      text.includes("null")
        ? function (this: unknown, _, value) {
            return value ?? (Array.isArray(this) ? "" : undefined);
          }
        : undefined,
    );
  } catch (error) {
    throw refuse(`This model file is not valid JSON: ${causeOf(error)}.`);
  }
}

/** Lists of plain values, such as matrix rows, go on one line. Strings hold no raw line breaks, so none is touched. */
export function writeModel(model: Model): string {
  const text = JSON.stringify(versioned(model), null, 2);
  return `${text.replace(/\[\n((?: *[^\s[{\]].*\n)+) *\]/g, (_, items: string) => `[${items.trim().replace(/\n */g, " ")}]`)}\n`;
}
