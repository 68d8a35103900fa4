/** The work that one file may ask for, shared by all its readers, so that a small file cannot take long. */
import { refuse } from "./found.ts";

/** What each thing costs to read, in about tenths of a microsecond on a laptop. */
const COSTS = {
  /** A cell that the search for matrices looks at again. */
  glance: 1,
  /** A character of a formula that has no saved value. */
  character: 2,
  /** An element of a workbook's XML. */
  element: 5,
  /** A cell of a table or a matrix. */
  cell: 15,
  /** One of R's objects, as it is parsed. A whole COMPADRE download has under a million. */
  object: 25,
  /** A line of text or a row of a sheet, even a blank one. */
  line: 50,
  /** A cell that a formula with no saved value refers to. */
  reference: 50,
  /** An object that is searched for matrices, or a row of a database. */
  item: 200,
};

/** A few seconds, and room for a table of 2 million cells. */
const ALLOWED = 60e6;

export class Allowance {
  private left = ALLOWED;

  /** Call it before the work, so that too much is refused at once. */
  spend(count: number, thing: keyof typeof COSTS): void {
    this.left -= count * COSTS[thing];
    if (this.left >= 0) return;
    const isFormula = thing === "character" || thing === "reference";
    throw refuse(
      isFormula
        ? "The workbook has too many formulas with no saved value to work out. Open it in a spreadsheet, recalculate, and save it."
        : "The file holds more cells or objects than can be read in a few seconds, which is the limit. Save the part that you need in a file of its own.",
      "too-large",
    );
  }
}
