/** What a model's individuals are called. */
import type { Model, Noun } from "../engine/types.gen.ts";

export type Words = Required<Noun>;

export const PLANT: Words = { one: "plant", many: "plants" };
const ANIMAL: Words = { one: "animal", many: "animals" };
const INDIVIDUAL: Words = { one: "individual", many: "individuals" };

const PLANT_STAGE = /\b(seed(ling|bank)?|sapling|rosette|flowering|vegetative|ramet|tuber|bulb)s?\b/i;

/** "day of flying" takes its plural on "day". */
export const plural = (noun: string): string =>
  noun.replace(/\S+(?= of |$)/, (word) =>
    /(ss|x|ch|sh)$/.test(word) ? `${word}es` : word.replace(/([^aeiou])y$/, "$1ie").replace(/s?$/, "s"),
  );

const singular = (nouns: string): string =>
  nouns.replace(/(ss|x|ch|sh)es$|([^s])s$/, "$1$2").replace(/([ls])ie$/, "$1y");

/** The noun that was given, or "plant" if the stages are a plant's. A form that is left out is made from the other. */
export function ownNoun({ noun, stages }: Model): Words | undefined {
  const [one, many] = [noun?.one?.trim(), noun?.many?.trim()];
  if (one) return { one, many: many || plural(one) };
  if (many) return { one: singular(many), many };
  return stages?.some((stage) => PLANT_STAGE.test(stage)) ? PLANT : undefined;
}

/** For results, which must be true of any species. */
export const nounOf = (model: Model): Words => ownNoun(model) ?? INDIVIDUAL;

/** "a bird", or "an orchid". */
export function oneOf(model: Model): string {
  const { one } = nounOf(model);
  return `${/^[aeiou]/i.test(one) ? "an" : "a"} ${one}`;
}

/** For what is done to them, where a manager would not say "individuals". */
export const handled = (model: Model): Words => ownNoun(model) ?? ANIMAL;

/** What follows a price for each individual. */
export const perHead = (model: Model): string => (handled(model).many === PLANT.many ? "a plant" : "a head");
