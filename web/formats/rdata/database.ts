/** What can be opened from downloads: each matrix, and each population's individual matrices together. */

import { PLANT } from "../../model/noun.ts";
import type { Candidate } from "../reading/candidates.ts";
import { caution, type Found, note } from "../reading/found.ts";
import { type CompadreRow, fromCompadre, isSeasonal } from "../tables/compadre.ts";
import type { Download } from "./download.ts";
import type { Work } from "./slices.ts";

export interface Entry {
  /** Its place in the list, which is its `candidate`. */
  index: number;
  title: string;
  species: string;
  commonName: string;
  study: string;
  population: string;
  treatment: string;
  /** Such as "2002–2003" or "Mean, 1999–2004". */
  period: string;
  stages: number;
  /** Some cells are NA. */
  unknown: boolean;
  download: Download;
  /** Several rows are observations. */
  rows: number[];
  /** How many of the population's individual matrices are not among them, for their unknown cells. */
  leftOut: number;
}

/** Matrices are observations of one population only if they agree in these, and in their stages. */
const SAME = ["SpeciesAuthor", "StudiedSex", "MatrixCaptivity", "MatrixFec", "ProjectionInterval", "AnnualPeriodicity"];

const said = (row: CompadreRow, column: string) => row.text(column).replace(/^(NA|NDY)$/, "");
const joined = (separator: string, ...parts: (string | false)[]) => parts.filter(Boolean).join(separator);

const yearsOf = (rows: CompadreRow[]) => {
  const years = rows.flatMap((row) => [said(row, "MatrixStartYear"), said(row, "MatrixEndYear")]).filter(Boolean);
  return joined("–", ...new Set([years.sort()[0] ?? "", years.at(-1) ?? ""]));
};

function studyOf(row: CompadreRow): string {
  const [first = "", second, third] = said(row, "Authors").split(/\s*;\s*/);
  const authors = third ? `${first} et al.` : joined(" & ", first, second ?? "");
  return joined(", ", joined(" ", authors, said(row, "YearPublication")), said(row, "Journal"));
}

function entryOf(download: Download, index: number, row: CompadreRow): Entry {
  const { matrix = [], fault } = row.part("matA") ?? {};
  const composite = said(row, "MatrixComposite");
  const season = isSeasonal(row) && joined(" ", "Seasonal", said(row, "MatrixStartSeason"));
  return {
    index: 0,
    title: "",
    species: (said(row, "SpeciesAccepted") || said(row, "SpeciesAuthor")).replaceAll("_", " ") || "Unnamed species",
    commonName: said(row, "CommonName"),
    study: studyOf(row),
    population: said(row, "MatrixPopulation"),
    treatment: said(row, "MatrixTreatment"),
    period:
      joined(", ", !/^(Individual|Seasonal)$/.test(composite) && composite, season, yearsOf([row])) || "One matrix",
    stages: matrix.length,
    unknown: fault !== undefined || matrix.length === 0,
    download,
    rows: [index],
    leftOut: 0,
  };
}

function setOf(individuals: Entry[]): Entry | undefined {
  const whole = individuals.filter(({ unknown }) => !unknown);
  const [first, second] = whole;
  if (!first || !second) return undefined;
  const rows = whole.flatMap((entry) => entry.rows);
  const period = joined(", ", `All ${rows.length} matrices as observations`, yearsOf(rows.map(first.download.row)));
  return { ...first, rows, period, leftOut: individuals.length - rows.length };
}

/** In the file's order of populations, but with matrices that have unknown cells last. */
export function* entriesOf(downloads: Download[]): Work<Entry[]> {
  const [known, unknown]: [Entry[], Entry[]] = [[], []];
  for (const download of downloads) {
    const populations = new Map<string, { individuals: Entry[]; all: Entry[] }>();
    for (let index = 0; index < download.length; index++) {
      const row = download.row(index);
      const entry = entryOf(download, index, row);
      const { species, study, population, treatment, stages } = entry;
      const key = JSON.stringify([species, study, population, treatment, stages, row.stages, SAME.map(row.text)]);
      const group = populations.get(key) ?? { individuals: [], all: [] };
      populations.set(key, group);
      group.all.push(entry);
      if (said(row, "MatrixComposite") === "Individual" && !isSeasonal(row)) group.individuals.push(entry);
      yield (0.7 * index) / download.length;
    }
    for (const { individuals, all } of populations.values()) {
      const uses = new Map<string, number>();
      for (const { period } of all) uses.set(period, (uses.get(period) ?? 0) + 1);
      for (const entry of [setOf(individuals) ?? [], all].flat()) {
        if ((uses.get(entry.period) ?? 0) > 1) entry.period += `, row ${(entry.rows[0] ?? 0) + 1}`;
        const { species, commonName, study, population, treatment, period, stages } = entry;
        const name = joined(" ", species, commonName && `(${commonName})`);
        const about = joined("; ", study, population, treatment, period, entry.unknown && "has unknown cells");
        entry.title = `${name}: ${about} (${stages} × ${stages})`;
        (entry.unknown ? unknown : known).push(entry);
      }
      yield 0.7 + 0.3 * Math.min(1, known.length / download.length);
    }
  }
  const entries = known.concat(unknown);
  for (const [index, entry] of entries.entries()) entry.index = index;
  return entries;
}

export function candidateOf({ title, download, rows, leftOut, population, treatment, period }: Entry): Candidate {
  const row = download.row(rows[0] ?? 0);
  const first = fromCompadre(row);
  const facts = {
    Population: population,
    Country: said(row, "Country"),
    Treatment: treatment,
    Matrix: period,
    "The database remarks": rows.length === 1 ? said(row, "Observation") || said(row, "Observations") : "",
  };
  const more = {
    ...first.more,
    ...(download.holdsPlants && { noun: PLANT }),
    source: joined(". ", first.more?.source ?? "", download.credit),
    notes: joined(" ", ...Object.entries(facts).map(([name, fact]) => fact && `${name}: ${fact.replace(/\.$/, "")}.`)),
  };
  const members = rows.map(download.row).map((one): Found => ({ ...fromCompadre(one), title: yearsOf([one]) }));
  const warnings = [...new Map(members.flatMap((one) => one.warnings).map((one) => [one.message, one])).values()];
  warnings.push(note("borrowed", `${title}. Your own population's rates may differ. Source: ${more.source}`));
  if (rows.length === 1) return { ...first, more, warnings };
  if (new Set(members.map((one) => one.title)).size < members.length)
    warnings.push(
      caution(
        "guessed-set",
        "Some of the matrices have the same years, or none. They may be plots or scenarios, so check the study before taking their spread for yearly variation.",
      ),
    );
  if (leftOut > 0)
    warnings.push(caution("dropped", `Left out for having unknown cells: ${leftOut} of this population's matrices.`));
  return { ...first, more, warnings, members };
}
