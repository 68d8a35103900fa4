/** Tables that are not matrices, but from which one is made. */
import type { Analyses } from "../../engine/client.ts";
import type { Found } from "../reading/found.ts";
import type { Questions } from "../reading/questions.ts";
import type { Sheet } from "../tables/sheet.ts";

/** Gives nothing for a sheet that holds none. */
export async function readRecords(
  _sheet: Sheet,
  _engine: Analyses,
  _questions: Questions,
): Promise<Found[] | undefined> {
  return undefined;
}
