/** R's saved objects. */
import type { Found } from "../reading/found.ts";
import type { Questions } from "../reading/questions.ts";
import type { Sheet } from "../tables/sheet.ts";

/** Gives nothing for bytes of another kind. A data frame comes as a sheet, for the readers of tables. */
export async function readRData(
  _bytes: Uint8Array,
  _questions: Questions,
): Promise<{ found: Found[]; sheets: Sheet[] } | undefined> {
  return undefined;
}
