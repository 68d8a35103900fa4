/** A kind of table that is read by its columns. */
import type { Analyses } from "../../engine/client.ts";
import type { Found } from "../reading/found.ts";
import type { Role } from "./columns.ts";
import type { Profile } from "./profile.ts";
import type { Table } from "./table.ts";

/** What the user can say that a column is, and the clues by which that is guessed. */
export interface Use {
  role: Role;
  label: string;
  /** Parts of words that hint at it, in lower case with no accents. They only ever make a guess. */
  words?: RegExp;
  /** Whether its heading hints at it beside the others, as z1 does beside z. */
  pairs?(heading: string, others: string[]): boolean;
  /** Whether a column's values allow it. */
  allows?(column: Profile): boolean;
  /** Whether its values alone suggest it. */
  suggests?(column: Profile): boolean;
  /** Uses in one slot are alternatives, and only one is guessed. It is the role if left out. */
  slot?: string;
  /** Several columns may have it. */
  many?: boolean;
}

export interface Kind {
  /** The answer that names it. */
  id: string;
  /** Such as "life table". */
  noun: string;
  /** What its rows are, such as "a row for each age". */
  shape: string;
  uses: Use[];
  /** Whether its headings alone show a table to be one. */
  recognises(table: Table): boolean;
  /** Each column's role in a table that it recognises, where that takes more than the headings. */
  understand?(table: Table): Map<number, Role>;
  /** What the table has no column for, such as "fecundity". */
  lacks(table: Table): string | undefined;
  read(table: Table, engine: Analyses): Promise<Found[]> | Found[];
}
