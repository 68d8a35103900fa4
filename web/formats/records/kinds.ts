import { census } from "./census.ts";
import type { Kind } from "./kind.ts";
import { lifeTable } from "./lifeTable.ts";
import { longTable } from "./longTable.ts";
import { series } from "./series.ts";
import { stageTable } from "./stageTable.ts";

/** Every kind of table that is read by its columns. The first to recognise a table reads it. */
export const KINDS: Kind[] = [longTable, census, stageTable, lifeTable, series];
