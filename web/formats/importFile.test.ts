/** Invented files, as people save them, through importFile. */
import { test } from "node:test";
import { expect } from "@playwright/test";
import { strToU8, zipSync } from "fflate";
import { engine } from "../engine/testEngine.ts";
import type { Observation } from "../engine/types.gen.ts";
import { type ImportRequest, type ImportResult, importFile, readFile } from "./importFile.ts";
import { MAX_MATRICES } from "./reading/found.ts";

/** A cell, or the XML of one in a workbook. */
type Value = string | number | undefined | { attributes: string; xml: string };
type Rows = Value[][];

type Three<Item> = [Item, Item, Item];

const M: Three<number[]> = [
  [0, 0.25, 1840.5],
  [0.004, 0.5, 0],
  [0, 0.125, 0.75],
];
const N = [
  [0, 0.75, 1000.5],
  [0.002, 0.25, 0],
  [0, 0.375, 0.25],
];
const STAGES = ["Spawn", "Têtard", "Old toad"];

const table = (rows: Rows, separator = ",") => rows.map((row) => row.join(separator)).join("\n");
const labelled = (matrix: Rows = M, names: Value[] = STAGES): Rows => [
  ["", ...names],
  ...matrix.map((row, i) => [names[i], ...row]),
];
const commas = (rows: Rows) => rows.map((row) => row.map((cell) => String(cell).replace(".", ",")));
const flat = (matrix: Rows) => `[${matrix.flat().join(" ")}]`;

function workbook(sheets: Record<string, Rows>, extra: Record<string, string> = {}) {
  const cell = (value: Value, r: number, c: number) => {
    const at = `${String.fromCharCode(65 + c)}${r + 1}`;
    if (typeof value === "object") return `<c r="${at}" ${value.attributes}>${value.xml}</c>`;
    return typeof value === "number"
      ? `<c r="${at}"><v>${value}</v></c>`
      : `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const names = Object.keys(sheets);
  const parts = {
    "xl/workbook.xml": `<workbook><sheets>${names.map((name, k) => `<sheet name="${name}" r:id="s${k}"/>`).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, k) => `<Relationship Id="s${k}" Target="worksheets/${k}.xml"/>`).join("")}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, k) => [
        `xl/worksheets/${k}.xml`,
        `<worksheet>${sheets[name]?.map((row, r) => `<row r="${r + 1}">${row.map((value, c) => cell(value, r, c)).join("")}</row>`).join("")}</worksheet>`,
      ]),
    ),
    ...extra,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

const read = (content: string | Uint8Array, options?: Partial<ImportRequest>) =>
  importFile(engine, { name: "toad", bytes: typeof content === "string" ? strToU8(content) : content, ...options });
const codes = ({ warnings }: ImportResult) => warnings.map(({ code }) => code);

test("a table reads the same under any separator, encoding, line end and title", async () => {
  const encodings = [
    (text: string) => Buffer.from(text),
    (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
    (text: string) => Buffer.from(text, "utf16le").swap16(),
    (text: string) => Buffer.from(text, "latin1"),
  ];
  const tables = [
    table(labelled()),
    table(labelled(), "\t"),
    table(commas(labelled()), ";"),
    table(labelled(), " | "),
    table(labelled(), "    "),
    table(commas(labelled()).map((row) => row.map((cell) => `"${cell}"`))),
  ];
  for (const text of tables) {
    for (const framed of [text, `Toads, 2019\n\n${text}\n\nSource: invented\n`, text.replaceAll("\n", "\n\n")]) {
      for (const [k, encode] of encodings.entries()) {
        const { model } = await read(encode(framed.replaceAll("\n", ["\n", "\r\n", "\r"][k % 3] ?? ""))).catch(
          (error) => ({
            model: { matrix: error.message, stages: [] },
          }),
        );
        expect([model.matrix, model.stages], framed).toEqual([M, STAGES]);
      }
    }
  }
});

const SAME = {
  "no labels": table(M),
  "side labels": table(labelled().slice(1)),
  "top labels": table([STAGES, ...M]),
  "ages as labels": table(labelled(M, [0, 1, "2+"])),
  "ages on top": table([[1, 2, 3], ...M]),
  "ages on the side": table(labelled(M, [1, 2, 3]).slice(1)),
  "numbered stages in columns of spaces": table(labelled(M, ["Stage 1", "Stage 2", "Stage 3"]), "   "),
  "labels on the right": table([STAGES.toReversed(), ...M.map((row, i) => [...row.toReversed(), STAGES[i]])]),
  "no corner": table([STAGES, ...labelled().slice(1)], "\t"),
  "blanks and no labels": ",0.25,1840.5\n0.004,0.5,\n,0.125,0.75",
  "dashes, percentages and thousands": "–;25%;1.840,5\n0,4 %;50%;-\n-;12,5%;0,75",
  "spaced thousands": "0\t0,25\t1\u00a0840,5\n4E-3\t0,5\t0\n0\t0,125\t0,75",
  "a line of units": table(labelled().toSpliced(1, 0, ["", "per year", "per year", "per year"])),
  totals: table([...labelled().map((row, i) => [...row, i ? 9 : "Total"]), ["Total", 1, 2, 3, 4]]),
  "columns in another order": table(labelled().map((row) => [0, 3, 1, 2].map((j) => row[j]))),
  "a table beside it": table(
    labelled().map((row, i) => [
      ...row,
      "",
      ...([
        ["Site", "n"],
        ["a", 5],
        ["b", 7],
        ["c", 9],
      ][i] ?? []),
    ]),
  ),
  "a longer table beside it": table(
    [["Year", "n1", "n2"], ...[0, 1, 2, 3, 4].map((year) => [year, 40 + year, 9])].map((row, i) => [
      ...(M[i] ?? ["", "", ""]),
      "",
      ...row,
    ]),
  ),
  "a longer table below it": `${table(M)}\n\n${table([0, 1, 2, 3, 4, 5].map((year) => [year, 40 + year, 9]))}`,
  "a table that touches it": table(
    labelled().map((row, i) => [...row, ["Site", "north", "south", "east"][i], i || "Area"]),
  ),
  Markdown: `| | a | b | c |\n|---|---|---|---|\n${M.map((row, i) => `| ${"abc"[i]} | ${row.join(" | ")} |`).join("\n")}`,
  "R by row": `A <- matrix(c(${M.flat()}), 3, by = TRUE) # system("rm")\nlambda(A)`,
  "R by column": `m = t(matrix(ncol = 3, byrow = T, data = c(${M[0].map((_, j) => M.map((row) => row[j]))})))`,
  "R cell by cell":
    "A <- matrix(0, 3, 3)\nA[1, 2:3] <- c(0.25, 1840.5)\nA[2, ] <- c(4e-3, .5, 0)\nA[3, 2] = 0.125; A[3, 3] <- 0.75",
  "R's dput": `structure(c(${M[0].map((_, j) => M.map((row) => row[j]))}), dim = c(3L, 3L))`,
  "R's wrapped output":
    "> A\n      [,1]  [,2]\n[1,] 0.000 0.250\n[2,] 0.004 0.500\n[3,] 0.000 0.125\n       [,3]\n[1,] 1840.5\n[2,]    0.0\n[3,]   0.75",
  MATLAB: "% toads\nA = [0, .25 ...\n 1840.5\n 4e-3 .5 0;\n 0 .125 .75];\neig(A)",
  "MATLAB, transposed": "A = [0 .004 0; .25 .5 .125; 1840.5 0 .75]';",
  "nested lists": JSON.stringify(M),
  "a workbook": workbook({
    Notes: [["See the next sheet"]],
    Toad: [[], ...labelled().map((row) => ["", ...row, "", 7])],
  }),
};
for (const [name, content] of Object.entries(SAME)) {
  test(`reads ${name}`, async () => expect((await read(content)).model.matrix).toEqual(M));
}

test("a script's numbered matrices are not averaged unasked", async () => {
  const { model, candidates } = await read("A1 = [0 2; 0.5 0.25];\nA2 = [0 3; 0.4 0.25];");
  expect([model.matrix[0], model.observations]).toEqual([[0, 2], undefined]);
  expect(candidates.at(-1)).toContain("as observations");
});

test("Python's rates may be set several to a line", async () => {
  const { model } = await read("import numpy as np\ns, f = 8, 0.5\ns, f = f, s\nA = np.array([[0, f], [s, 0]])");
  expect((await engine.eigen({ model })).lambda).toBeCloseTo(2, 12);
});

test("a year in the corner counts under a title too", async () => {
  const { model } = await read("Toads\n\n2001,a,b\na,0,2\nb,0.5,0.2\n\n2002,a,b\na,0,3\nb,0.4,0.2");
  expect(model.observations?.map(({ name }) => name)).toEqual(["Toads 2001", "2002"]);
});

test("formulas keep their rates", async () => {
  for (const content of [
    ",a,b\na,0,f*s\nb,s,=B2+0.5*3\n\nf,16\ns,0.25",
    "s <- 0.25; f <- 16\nA <- rbind(c(0, f * s), c(s, 3/2))\ns <- 0.9",
    "s = 0.25; f = 16;\nA = [0 f * s; s 1 + 0.5];",
    "defmat a(2)\n0, F*s { eggs\ns, half*3\ndefvar f = 16\ndefvar s = 0.25\ndefvar half = exp(ln(2*s))",
  ]) {
    const { model } = await read(content);
    expect(model.parameters?.map(({ name }) => name).sort(), content).toEqual(["f", "s"]);
    expect((await engine.eigen({ model })).lambda, content).toBeCloseTo(2, 12);
  }
});

test("several matrices become observations around their mean", async () => {
  const cells = [1, 2, 3].flatMap((i) => [1, 2, 3].map((j) => `a${i}${j}`));
  for (const content of [
    table([
      ["year", ...cells],
      [2001, ...M.flat()],
      [2002, ...N.flat()],
    ]),
    `2001\n${table(labelled())}\n\n2002\n${table(labelled(N))}`,
    table([
      ["year", "to", ...STAGES],
      ...[M, N].flatMap((matrix, k) => matrix.map((row, i) => [2001 + k, STAGES[i], ...row])),
    ]),
    `MatrixStartYear,matA\n2001,${flat(M)}\n2002,${flat(N)}`,
    workbook({ 2001: labelled(), 2002: labelled(N), "Standard errors": labelled(N) }),
  ]) {
    const result = await read(content);
    expect(result.model.observations).toEqual([
      { name: "2001", matrix: M },
      { name: "2002", matrix: N },
    ]);
    expect(result.model.matrix[0]).toEqual([0, 0.5, 1420.5]);
    expect(codes(result)).toContain("guessed-set");
    expect((await read(content, { candidate: 2 })).model.matrix).toEqual(N);
  }
});

test("parts give the fecundity", async () => {
  for (const content of [
    "matU,matF,matC\n[0 0 0.5 0.25],[0 2 0 0],[0 1 0 0]",
    "U <- rbind(c(0, 0), c(0.5, 0.25))\nFmat <- rbind(c(0, 3), c(0, 0))",
  ]) {
    expect((await read(content)).model).toMatchObject({
      matrix: [
        [0, 3],
        [0.5, 0.25],
      ],
      fecundity: [
        [0, 3],
        [0, 0],
      ],
    });
  }
});

test("each year's parts give that observation its own fecundity", async () => {
  const [u1, f1, u2, f2] = ["0, 0.5, 0.2, 0.6", "0, 0, 1, 0", "0, 0.3, 0.4, 0.8", "0, 0, 3, 0"].map(
    (cells) => `matrix(c(${cells}), 2)`,
  );
  for (const content of [
    "MatrixStartYear,matU,matF\n2019,[0 0.2 0.5 0.6],[0 1 0 0]\n2020,[0 0.4 0.3 0.8],[0 3 0 0]",
    "matU 2019\n0,0.2\n0.5,0.6\n\nmatF 2019\n0,1\n0,0\n\nmatU 2020\n0,0.4\n0.3,0.8\n\nmatF 2020\n0,3\n0,0",
    `U2019 <- ${u1}\nU2020 <- ${u2}\nF2019 <- ${f1}\nF2020 <- ${f2}`,
    `matU <- list(wet = ${u1}, dry = ${u2})\nmatF <- list(wet = ${f1}, dry = ${f2})`,
    `years <- list(wet = list(matU = ${u1}, matF = ${f1}), dry = list(matU = ${u2}, matF = ${f2}))`,
  ]) {
    const { model } = await read(content);
    const births = ({ matrix, fecundity }: Omit<Observation, "name">) => [matrix[0]?.[1], fecundity?.[0]?.[1]];
    expect(model.observations?.map(births), content).toEqual([
      [1.2, 1],
      [3.4, 3],
    ]);
    expect([model.version, ...births(model)]).toEqual([2, expect.closeTo(2.3, 12), 2]);
    expect((await read(content, { transpose: true })).model.observations?.[1]?.fecundity?.[1]?.[0]).toBe(3);
  }
  const plots = await read(`T1 <- ${u1}\nC1 <- ${u2}\nT2 <- ${u2}\nC2 <- ${u1}`);
  expect([plots.model.fecundity, plots.model.matrix.flat()]).toEqual([undefined, [0, 0.2, 0.5, 0.6]]);
});

test("reads a RAMAS stage matrix", async () => {
  const stage = (name: string) => `${name}\n1.0\nTRUE\nFALSE\n0.0\n`;
  const text = `Metapopulation input file (5.1)\n1 type(s) of stage matrix\npond\n1.0\n1.0\n0\n${table(M, " ")}\nConstraints Matrix\n0 0 0\n1 1 1\n1 1 1\n${STAGES.map(stage).join("")}0 (pop mgmnt)`;
  expect((await read(text)).model).toMatchObject({
    matrix: M,
    stages: STAGES,
    fecundity: [M[0], [0, 0, 0], [0, 0, 0]],
  });
});

test("a transposed matrix is pointed out, and flipped only on request", async () => {
  const flipped = table(M[0].map((_, j) => M.map((row) => row[j])));
  expect(codes(await read(flipped))).toContain("looks-transposed");
  const mended = await read(flipped, { transpose: true });
  expect([mended.model.matrix, codes(mended)]).toEqual([M, []]);
});

const withCell = (cell: Value) => labelled([M[0], [0.004, cell, 0], M[2]]);
const REFUSED: Record<string, [content: string | Uint8Array, cause: string]> = {
  NA: [table(withCell("NA")), "line 3, column 3 is “NA”"],
  "a slip": [table(withCell("O.5")), "“O.5”"],
  "an ambiguous comma": ["0\t1,250\n1\t0", "decimals or thousands"],
  "a missing row": [table(labelled().slice(0, 3)), "2 rows and 3 columns"],
  "a short line": ["0 1 2\n0.5 0.1\n0 0.5 0.5", "Line 2 has fewer cells"],
  "a date": [
    workbook({ A: withCell({ attributes: 's="1"', xml: "<v>45000</v>" }) }),
    "Cell C3 of sheet “A” is “a date”",
  ],
  "a spreadsheet's error": [
    workbook({ A: withCell({ attributes: 't="e"', xml: "<f>1/0</f><v>#DIV/0!</v>" }) }),
    "#DIV/0!",
  ],
  "a matrix changed in a loop": ["A <- matrix(0, 3, 3)\nfor (i in 1:2)\n  A[i + 1, i] <- runif(1)", "line 2"],
  "the same in MATLAB": ["A = zeros(3);\nfor i = 1:2\n A(i+1, i) = rand;\nend", "line 2"],
  "a matrix that would recycle": ["A <- matrix(c(1, 2, 3), 2, 2)", "do not fill"],
  "density dependence": ["defvec w(1)\nn\ndefmat a(1)\nexp(-n)", "depends on “n”"],
  "MATLAB's scale factor": ["1.0e+03 *\n0 1.8405\n0.0000 0.0005", "scale factor"],
  "an empty file": [" \n", "empty"],
  "millions of blank lines": [`1,2${"\n".repeat(2e6)}3,4`, "which is the limit"],
  "a huge file": [new Uint8Array(21e6), "20 MB"],
  "a workbook that unpacks too far": [workbook({ A: M }, { "xl/sharedStrings.xml": " ".repeat(51e6) }), "50 MB"],
};
for (const [name, [content, cause]] of Object.entries(REFUSED)) {
  test(`refuses ${name}`, () => expect(read(content)).rejects.toThrow(cause));
}

const asked = (content: string | Uint8Array) =>
  read(content).then(
    () => "",
    (error) => (error.code === "ambiguous" ? error.message : ""),
  );

const DOUBTED = {
  measurements: "plot,weight,length\na,0.2,0.5\nb,0.4,0.1",
  "are years": "year,a,b\n2001,0.2,0.5\n2002,0.4,0.1",
  "different stages": ",egg,chick\nchick,0.2,0.5\nhen,0.4,0.1",
  "not the same things": ",oak,ash\nnorth,0.2,0.5\nsouth,0.4,0.1",
  "counts up": "1,0.5,0\n2,0.2,1\n3,0.1,2",
  correlations: "1,0.2,0.3\n0.2,1,0.4\n0.3,0.4,1",
  "counts or percentages": ",a,b\na,12,3\nb,7,40",
  "multiply by 30": "0,1800\n0.5,0",
  "λ is 0": "0,0\n0.5,0",
  "for many individuals": "Fawns per 100 does\n0,62\n0.5,0.8",
};
test("a square table that no population could have stops with a question", async () => {
  for (const [cause, content] of Object.entries(DOUBTED)) {
    expect(await asked(content), content).toContain(cause);
    expect(codes(await read(content, { answers: { "plausible-0": "yes" } }))).toContain("implausible");
    await expect(read(content, { answers: { "plausible-0": "no" } })).rejects.toThrow(cause);
  }
});

test("the layers of a printed array, and a stack by site, are observations", async () => {
  const layer = (rows: Rows, k: number) =>
    `, , ${k + 1}\n\n [,1] [,2] [,3]\n${rows.map((row, i) => `[${i + 1},] ${row.join(" ")}\n`).join("")}`;
  const stack = [M, N].flatMap((rows, k) => rows.map((row, i) => [["Hill", "Fen"][k], STAGES[i], ...row]));
  for (const content of [[M, N].map(layer).join("\n"), table([["site", "to", ...STAGES], ...stack])])
    expect((await read(content)).model.observations?.map(({ matrix }) => matrix)).toEqual([M, N]);
});

test("a long table is not sliced into squares", () =>
  expect(read(table([...M, ...N]))).rejects.toThrow("6 rows and 3 columns"));

const titled = (matrices: Record<string, Rows>) =>
  Object.entries(matrices)
    .map(([title, rows]) => `${title}\n${table(rows)}`)
    .join("\n\n");
const BIRTHS = M.map((row, i) => row.map((cell) => (i === 0 ? cell : 0)));
const SURVIVAL = M.map((row, i) => row.map((cell) => (i === 0 ? 0 : cell)));

test("matrices are added or averaged only on evidence", async () => {
  for (const parts of [
    titled({ $matU: SURVIVAL, $matF: BIRTHS }),
    titled({ "Survival matrix (U)": SURVIVAL, "Fertility matrix (F)": BIRTHS }),
    titled({ A: M, F: BIRTHS }),
    Object.entries({ A: M, U: SURVIVAL, F: BIRTHS })
      .map(
        ([p, rows]) =>
          `## $mat${p}\n##  ${p}1 ${p}2 ${p}3\n${rows.map((row, i) => `## [${i + 1},] ${row.join(" ")}`).join("\n")}`,
      )
      .join("\n## \n"),
  ])
    expect((await read(parts)).model, parts).toMatchObject({ matrix: M, fecundity: BIRTHS });
  expect((await read(titled({ "Transition matrix": M, Fecundity: BIRTHS }))).model.matrix).toEqual(M);
  expect(await asked(titled({ $matU: SURVIVAL }))).toContain("one part");
  const unnamed = titled({ one: SURVIVAL, other: BIRTHS });
  expect(await asked(unnamed)).toContain("add them up");
  expect((await read(unnamed, { answers: { candidate: "0" } })).model.matrix).toEqual(M);
  const species = titled({ Toad: M, Frog: N });
  expect(await asked(species)).toContain("nothing shows");
  expect((await read(species, { answers: { candidate: "1" } })).model.matrix).toEqual(N);
  expect((await read(species, { answers: { candidate: "2" } })).model.observations).toHaveLength(2);
});

test("copies, parts and means are left out of a set, and named", async () => {
  const mean = M.map((row, i) => row.map((cell, j) => (cell + (N[i]?.[j] ?? 0)) / 2));
  for (const [extra, why] of [
    [mean, "the mean of the others"],
    [M, "a copy of “2001”"],
    [SURVIVAL, "a part of “2001”"],
  ] as const) {
    const { model, warnings } = await read(titled({ 2001: M, 2002: N, Other: [...extra] }));
    expect(model.observations?.map(({ name }) => name)).toEqual(["2001", "2002"]);
    expect(warnings.map(({ message }) => message)).toContain(`Left out: “Other” (${why}).`);
  }
});

test("a set with a bad cell opens around the mean of the rest, and says so", async () => {
  for (const bad of ["NA", -0.5]) {
    const bytes = strToU8(titled({ 2001: [M[0], [0.004, bad, 0], M[2]], 2002: M, 2003: N }));
    const { model, warnings, fault } = await readFile(engine, { name: "toad", bytes });
    expect([model.matrix[0], model.observations?.length]).toEqual([[0, 0.5, 1420.5], 3]);
    expect(warnings[0]?.message).toContain("the mean without “2001”");
    expect(fault?.message).toContain("2001");
  }
});

test("COMPADRE's plants are called plants, and COMADRE's animals are not", async () => {
  const noun = async (column: string, value: string) =>
    (await read(`SpeciesAuthor,${column},matA\nFicta,${value},[0 2 0.5 0.5]`)).model.noun?.many;
  expect(await noun("Kingdom", "Plantae")).toBe("plants");
  expect(await noun("OrganismType", "Herbaceous perennial")).toBe("plants");
  expect(await noun("Kingdom", "Animalia")).toBeUndefined();
});

test("COMPADRE's interval, composites, treatments and unmeasured clones are used", async () => {
  const row = (kind: string, treatment: string, f: number) =>
    `Ficta,0.5,${kind},${treatment},[0 ${f} 0.5 0.5],[0 ${f} 0 0],[NA NA NA NA]`;
  const { model } = await read(
    [
      "SpeciesAuthor,ProjectionInterval,MatrixComposite,MatrixTreatment,matA,matF,matC",
      row("Mean", "Unmanipulated", 9),
      row("Individual", "Unmanipulated", 1),
      row("Individual", "Unmanipulated", 3),
      row("Individual", "Mown", 7),
    ].join("\n"),
  );
  expect([model.timeStep, model.fecundity?.[0]]).toEqual([{ length: 6, unit: "month" }, [0, 2]]);
});

test("a workbook's unsaved formulas are worked out, or refused by cell", async () => {
  const book = (xml: string) =>
    workbook(
      { A: withCell({ attributes: "", xml }), "My rates": [["s", 0.25]] },
      {
        "xl/workbook.xml":
          '<workbook><sheets><sheet name="A" r:id="s0"/><sheet name="My rates" state="hidden" r:id="s1"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>',
      },
    );
  for (const xml of [
    "<f>2*C2</f>",
    "<f>-2^2*$C$4</f><v>0</v>",
    "<f>(1-'My rates'!B1)-25%</f><v/>",
    "<f>SUM('My rates'!B1:B3,0.25)</f>",
    "<f>X()</f><v>0.5</v>",
  ]) {
    const result = await read(book(xml));
    expect(result.model.matrix, xml).toEqual(M);
    expect(codes(result)).toContain("hidden");
  }
  for (const formula of ["SUM(C2:C4)", "VLOOKUP(1,A1:B2,2)", "C3+1", "1/B2", "A2*2", "Gone!A1", "rate"])
    await expect(read(book(`<f>${formula}</f><v>0</v>`)), formula).rejects.toThrow(/Cell C3 .* no saved value/);
});

test("a shared formula moves with its cell, and hidden rows and columns are named", async () => {
  const xml = `<worksheet><cols><col min="2" max="2" hidden="1"/></cols>
    <row r="1"><c r="A1"><v>0.25</v></c><c r="B1"><f t="shared" si="0">A1+$A$1</f></c></row>
    <row r="2" hidden="1"><c r="A2"><v>0.5</v></c><c r="B2"><f t="shared" si="0"/></c></row></worksheet>`;
  const { model, warnings } = await read(workbook({ A: [] }, { "xl/worksheets/0.xml": xml }));
  expect(model.matrix.flat()).toEqual([0.25, 0.5, 0.5, 0.75]);
  expect(warnings[0]?.message).toContain("column B, row 2");
});

test("damaged files give a model or a clear refusal", async () => {
  let seed = 1;
  const random = (limit: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const pieces = [...",;\t\n\"'()[]{}=<-:.%0 e", "NA", "1e999", "defmat a(2)\n", "matA", "constructor", "__proto__"];
  const samples = [
    ...Object.values(DOUBTED),
    titled({ $matU: SURVIVAL, $matF: BIRTHS, 2001: M, 2002: N }),
    ...Object.values(SAME),
    ...Object.values(REFUSED).map(([content]) => content),
  ].filter((content) => typeof content === "string");
  for (let trial = 0; trial < 1500; trial++) {
    let text = samples[trial % samples.length] ?? "";
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const at = random(text.length + 1);
      text = text.slice(0, at) + pieces[random(pieces.length)] + text.slice(at + random(3));
    }
    const error = await read(text).then(
      () => undefined,
      (refusal) => refusal,
    );
    if (error && (error.name !== "LedgerError" || error.code === "internal" || /undefined|NaN /.test(error.message)))
      throw new Error(`${JSON.stringify(text)}: ${error.stack}`);
  }
});

test("a row of dashes under the headings is a line, unless the matrix needs it as zeros", async () => {
  const [heading = [], ...rows] = labelled();
  for (const dashes of ["-", "--", "---", "-----", ":-:", "==="])
    for (const separator of [",", "\t", "|"])
      for (const ruled of [
        [heading, Array(4).fill(dashes), ...rows],
        [heading, ["", ...Array(3).fill(dashes)], ...rows],
        [STAGES, Array(3).fill(dashes), ...M],
      ]) {
        const text = table(ruled, separator);
        expect((await read(text)).model, text).toMatchObject({ matrix: M, stages: STAGES });
      }
  expect((await read("a,b\n-,-\n0.5,0.25")).model.matrix[0]).toEqual([0, 0]);
  await expect(read("0,2\n-,-\n0.5,0.25")).rejects.toThrow(/square/);
});

test("matrices side by side with no gap are told apart by their labels, headings or titles", async () => {
  const beside = (left: Rows, right: Rows) => left.map((row, i) => [...row, ...(right[i] ?? [])]);
  const unsided = labelled(N).map((row) => row.slice(1));
  for (const rows of [
    [["2001", "", "", "", "2002"], ...beside(labelled(), labelled(N))],
    [["", "2001", "", "", "2002"], ...beside(labelled(), unsided)],
    [["Wet year", "", "", "Dry year"], ...beside(M, N)],
  ])
    expect(
      (await read(table(rows))).model.observations?.map(({ matrix }) => matrix),
      table(rows),
    ).toEqual([M, N]);
});

test("no date or time in a workbook is taken for a number", async () => {
  const styled = (id: number, format?: string, attributes = 's="1"', value = "0.5") =>
    workbook(
      { A: withCell({ attributes, xml: `<v>${value}</v>` }) },
      {
        "xl/styles.xml": `<styleSheet><numFmts>${format ? `<numFmt numFmtId="${id}" formatCode="${format}"/>` : ""}</numFmts><cellXfs><xf/><xf numFmtId="${id}"/></cellXfs></styleSheet>`,
      },
    );
  for (const book of [
    ...[14, 18, 21, 22, 27, 33, 36, 45, 47, 50, 58].map((id) => styled(id)),
    ...["h:mm", "[h]", "mm:ss.0", "[$-409]d-mmm"].map((format) => styled(164, format)),
    styled(0, undefined, 't="d"', "2020"),
  ])
    await expect(read(book)).rejects.toThrow(/Cell C3 .* is “a (date|time)”/);
  for (const book of [
    ...[2, 10, 37, 44, 48, 49].map((id) => styled(id)),
    ...["General", "0.0E+00", "[Red]0.0", "0.0&quot; days&quot;", "0.0\\h_m"].map((format) => styled(164, format)),
  ])
    expect((await read(book)).model.matrix).toEqual(M);
  const classes = [
    ["stage", "fate", "offspring"],
    [{ attributes: 's="1"', xml: "<v>45000</v>" }, "dead", 0],
  ];
  await expect(read(workbook({ A: classes }))).rejects.toThrow(/Cell A2 .* holds a date/);
});

test("a workbook's sheets share one allowance of work", async () => {
  const sums = Array.from({ length: 400 }, () => [{ attributes: "", xml: "<f>SUM(B1:B1900)</f>" }]);
  await expect(read(workbook({ A: sums, B: sums }))).rejects.toThrow("too many formulas with no saved value");
  const far = '<worksheet><row><c r="A9999999"><v>1</v></c></row></worksheet>';
  await expect(read(workbook({ A: [] }, { "xl/worksheets/0.xml": far }))).rejects.toThrow("which is the limit");
});

test("the user says which sheet of a workbook holds the table", async () => {
  const life = [
    ["Alter", "Überleben", "Nachkommen"],
    [0, 0.5, 0],
    [1, 0.4, 1],
    [2, 0.2, 2],
    [3, 0, 2],
  ];
  const book = workbook({
    Prices: [
      ["fence", 1, 2, 3],
      ["trap", 4, 5, 6],
    ],
    Rates: life,
  });
  const { questions, warnings } = await read(book, { answers: { kind: "life" } });
  expect([questions[0]?.answer, warnings[0]?.message]).toEqual(["1", "Not read: “Prices”."]);
  await expect(read(book, { answers: { kind: "life", sheet: "0" } })).rejects.toThrow(/“Prices” has no/);
});

test("a file may hold as many matrices as a model may have observations", async () => {
  const years = (count: number) =>
    table([["year", "a11", "a12", "a21", "a22"], ...Array.from({ length: count }, (_, k) => [k, 0, 2, 0.5, 0])]);
  const { model } = await read(years(MAX_MATRICES));
  const { observations = [] } = model;
  expect(observations).toHaveLength(MAX_MATRICES);
  await expect(read(years(MAX_MATRICES + 1))).rejects.toThrow(`over ${MAX_MATRICES} matrices`);
  const oneMore = { ...model, observations: [...observations, { matrix: model.matrix }] };
  await expect(engine.validate({ model: oneMore })).rejects.toThrow(/limit/);
});

test("AnnualPeriodicity is steps in a year, and a doubt about it is said", async () => {
  for (const [interval, periodicity, length, unit, isDoubted] of [
    ["NA", 0.2, 5, "year", false],
    ["NA", 0.33, 3, "year", false],
    ["NA", 12, 1, "month", false],
    [5, 0.2, 5, "year", false],
    [0.2, 0.2, 5, "year", true],
    [365, 365, 1, "day", true],
    [2, 1, 2, "year", true],
  ] as const) {
    const { model, warnings } = await read(
      `ProjectionInterval,AnnualPeriodicity,matA\n${interval},${periodicity},[0 2 0.5 0]`,
    );
    const says = warnings.some(({ message }) => message.includes("inverted"));
    expect([model.timeStep, says], `${interval} ${periodicity}`).toEqual([{ length, unit }, isDoubted]);
  }
});

test("seasons are not averaged", async () => {
  const result = await read(
    "MatrixSeasonal,MatrixStartSeason,matA\nYes,Spring,[0 2 0.5 0.5]\nYes,Autumn,[0.1 0 0.3 0.6]",
  );
  expect([result.model.observations, result.candidates]).toEqual([undefined, ["Spring (2 × 2)", "Autumn (2 × 2)"]]);
  expect(codes(result)).toContain("seasonal");
});

test("a script's whole that is not the sum of its parts is read as it is", async () => {
  const parts = "U <- matrix(c(0, s, 0, 0.5), 2)\nF <- matrix(c(0, 0, 2, 0), 2)";
  for (const [whole, matrix, births] of [
    ["U + F %*% U", [0.5, 1, 0.25, 0.5], [0.5, 1, 0, 0]],
    ["U + U %*% F", [0, 0, 0.25, 1], [0, 0, 0, 0.5]],
    ["0.5 * (U + F)", [0, 1, 0.125, 0.25], undefined],
  ] as const)
    for (const script of [`s <- 0.25\n${parts}`, parts.replace("s,", "0.25,")]) {
      const { model } = await read(`${script}\nA <- ${whole}\neigen(A)`);
      const valuesOf = async (cells?: Observation["matrix"]) =>
        cells && (await engine.validate({ model: { matrix: cells, parameters: model.parameters } })).matrix.flat();
      expect([await valuesOf(model.matrix), await valuesOf(model.fecundity)], whole).toEqual([matrix, births]);
    }
});

test("a stray byte is named where it reaches the model, and only there", async () => {
  const stray = (text: string) => Buffer.from(text).map((byte) => (byte === 0x7e ? 0xff : byte));
  const { warnings } = await read(stray(table(labelled(M, ["Sp~wn", "Têtard", "Âgé"]))));
  expect(warnings.find(({ code }) => code === "damaged-text")?.message).toContain("“Sp\ufffdwn”");
  expect(codes(await read(stray("A <- rbind(c(0, 2), c(0.5, 0)) # été ~")))).not.toContain("damaged-text");
});
