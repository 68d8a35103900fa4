/** What real files call each column. Headings are compared in lower case, as letters and digits alone. */

const whole = (names: string) => new RegExp(`^(${names})$`);

const STAGE = "(life|size)?(stage|class|state)(class|name)?";
const YOUNG = "offspring|young|recruits|births|daughters|progeny|babies|calves|pups|cubs|chicks|fledglings";

const HEADINGS = {
  age: whole("x|ages?(x|class|group|interval)?(in)?(years?|yrs?|months?|weeks?|days?)?"),
  lx: whole("lx|survivorship|(proportion|prop|fraction)(surviving|alive)|cumulativesurvival"),
  nx: whole("nx|survivors|alive|(number|no|n)(of)?(alive|surviving|survivors|living)"),
  sx: whole("[spg]x|s|phi|surv|(annual|yearly)?survival(rate|prob|probability)?|probabilityofsurvival"),
  qx: whole("qx|(annual)?mortality(rate)?"),
  mx: whole(
    `[mb]x?|fec|(annual|mean)?(fecundity|fertility|maternity)(rate)?|birthrate|(female)?(${YOUNG}|eggs)(perfemale)?`,
  ),
  fx: whole("fx|f"),
  duration: whole("(stage)?duration(in)?(years?|yrs?|months?|weeks?|days?|steps)?|stagelength|(years|time)instage"),
  stage: whole(`${STAGE}(t|t0|0|now|start)?|(current|initial|start|previous)${STAGE}`),
  fate: whole(`fate|${STAGE}(t1|1|next|end|nextyear)|(next|final|end|new)${STAGE}`),
  from: whole(`from(${STAGE})?|${STAGE}from|source|origin`),
  to: whole(`to(${STAGE})?|${STAGE}to|target|destination`),
  row: whole("row|i"),
  column: whole("col|column|j"),
  value: whole("value|val|rate|prob|probability|p|estimate|mean|aij|entry|element|transition(rate|probability)?"),
  count: whole("n|count|freq|frequency|number|individuals"),
  offspring: whole(`(n|no|num|number)?(of)?(${YOUNG})(count|number)?|fec|fecundity|fertility`),
  year: whole("(start|census)?(year|yr)(t|t0)?|census|period|interval|time"),
  place: whole("site|population|pop|treatment|species|sex|plot|habitat"),
  yearly: whole(`x?(19|20)\\d\\d.*|(${STAGE}|size|status)(19|20)\\d\\d`),
  id: whole("id|tag|plant|individual|animal|(plant|individual|animal|tag)id"),
};

/** What a column is for. A kind of table may add roles of its own, which no heading fills until the user says so. */
export type Role = keyof typeof HEADINGS | (string & {});

const PATTERNS = new Map<Role, RegExp>(Object.entries(HEADINGS));

export const ROLES = [...PATTERNS.keys()];

export const plain = (text: string): string =>
  text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/** "Survivorship (lx)" is known by its symbol, and "Age (years)" by what is left without its unit. */
export function fills(heading: string, role: Role): boolean {
  const pattern = PATTERNS.get(role);
  if (!pattern || heading.length > 80) return false;
  const symbol = /(?:^|[\s(,_.])([lnspqmbf])[_(]?x\)?\)?$/i.exec(heading.normalize("NFKC"))?.[1];
  if (symbol && !/[*×]|[lm]_?x.*[lm]_?x/i.test(heading)) return pattern.test(`${symbol.toLowerCase()}x`);
  const whole = plain(heading);
  // "Stage (t+1)" is a fate, and "Survival (SE)" is no survival.
  const isQualified = /[([]\s*(t\s*\+\s*1|next.*|s\.?[de]\.?|var.*|c[iv])\s*[)\]]/i.test(heading);
  return (
    pattern.test(whole) || (!isQualified && pattern.test(plain(heading.normalize("NFKC").replace(/[([].*[)\]]/, ""))))
  );
}
