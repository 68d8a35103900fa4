/** The chosen reading of a file, as the model that will open. */
import type { Analyses } from "../../engine/client.ts";
import { LedgerError } from "../../engine/error.ts";
import type { Model, Observation, Warning } from "../../engine/types.gen.ts";
import type { Candidate } from "./candidates.ts";
import { caution, listed, quote, transpose } from "./found.ts";

export interface Built {
  model: Model;
  warnings: Warning[];
  /** The first cell that cannot be used. */
  fault?: LedgerError;
}

/** Observations with no fecundity of their own are split as the mean of the others is. */
async function meanOf(engine: Analyses, observations: Observation[], parameters: Model["parameters"]) {
  const mean = async ({ matrix, fecundity }: Observation, some: Observation[]) => {
    const result = await engine.meanMatrix({ model: { matrix, fecundity, parameters, observations: some } });
    return { matrix: result.matrix, fecundity: result.fecundity ?? undefined };
  };
  const parted = observations.filter(({ fecundity }) => fecundity);
  const start = parted[0] ? await mean(parted[0], parted) : observations[0];
  return start && mean(start, observations);
}

/** A set opens around the mean of its sound members, and says which those are. */
async function aroundMean(engine: Analyses, model: Model, observations: Observation[]): Promise<Built> {
  const { parameters, stages } = model;
  const names = (some: Observation[]) => listed(some.map(({ name = "" }) => quote(name)));
  const taken = `${observations.length} matrices were taken as observations of one population: ${names(observations)}.`;
  const built = (mean: Partial<Model> | undefined, words: string, fault?: LedgerError): Built => ({
    model: { ...model, ...mean },
    warnings: [caution("guessed-set", `${taken} The model's matrix is ${words}.`)],
    fault,
  });
  const mean = await meanOf(engine, observations, parameters).catch(() => undefined);
  if (mean) return built(mean, "their mean");
  const [sound, faulty]: [Observation[], Observation[]] = [[], []];
  let fault: LedgerError | undefined;
  for (const one of observations) {
    try {
      await engine.validate({ model: { matrix: one.matrix, fecundity: one.fecundity, parameters, stages } });
      sound.push(one);
    } catch (error) {
      if (!(error instanceof LedgerError)) throw error;
      fault ??= new LedgerError(error.code, `${names([one])} has a fault. ${error.message}`, "bytes");
      faulty.push(one);
    }
  }
  return sound.length > 0
    ? built(
        await meanOf(engine, sound, parameters),
        `the mean without ${names(faulty)}. Take the mean again under Observations once that is mended`,
        fault,
      )
    : built(undefined, "the first of them, since each has a fault and no mean can be taken", fault);
}

export async function toModel(engine: Analyses, name: string, chosen: Candidate, flip: boolean): Promise<Built> {
  const { stages, parameters, population, timeStep, members, more } = chosen;
  const orient = <Rows extends Model["fecundity"]>(rows: Rows) => (flip && rows ? transpose(rows) : rows);
  const observations = members?.map(({ title, matrix, fecundity }, k) => ({
    name:
      title && members.filter((other) => other.title === title).length === 1 ? title : `${title || "Matrix"} ${k + 1}`,
    matrix: orient(matrix),
    fecundity: orient(fecundity),
  }));
  const model: Model = {
    name: name.replace(/\.\w{1,5}$/, ""),
    stages,
    parameters,
    matrix: orient(chosen.matrix),
    fecundity: orient(chosen.fecundity),
    population,
    timeStep,
    observations,
    ...more,
  };
  const built = observations ? await aroundMean(engine, model, observations) : { model, warnings: [] };
  // The reader's own words name the cell's place in the file.
  return chosen.fault ? { ...built, fault: new LedgerError("missing", chosen.fault, "bytes") } : built;
}
