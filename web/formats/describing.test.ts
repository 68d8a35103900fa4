/** Invented tables that no list of headings knows, through importFile. */
import { test } from "node:test";
import { expect } from "@playwright/test";
import { LedgerError } from "../engine/error.ts";
import { engine } from "../engine/testEngine.ts";
import { importFile } from "./importFile.ts";
import { Stopped } from "./reading/questions.ts";

type Answers = Record<string, string>;

const read = (text: string, answers?: Answers) =>
  importFile(engine, { name: "t.csv", bytes: new TextEncoder().encode(text.replaceAll(" / ", "\n")), answers });

async function stop(text: string, answers?: Answers) {
  const error = await read(text, answers).catch((cause: unknown) => cause);
  if (!(error instanceof Stopped)) throw new Error(`${text} gave ${error instanceof Error ? error.stack : "a model"}`);
  const { code, message, questions, table } = error;
  const roles = questions.filter(({ column }) => column !== undefined).map(({ answer }) => answer);
  return { code, message, questions, table, open: questions.at(-1), roles: roles.join(" ") };
}

const cellsOf = async (text: string, answers?: Answers) =>
  (await engine.validate({ model: (await read(text, answers)).model })).matrix.flat();
const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 12));

const FRENCH = "Âge;Survie;Petits par femelle / 0;0,5;0 / 1;0,5;1 / 2;0;3";
const WIDE = "plant,2019,2020,2021 / 1,small,big,big / 2,big,big,dead / 3,,small,dead / 4,,small,big / 5,,,small";
const SIZES =
  "tag,height,heightNext,surv,seedlings / a,1.5,6,1,0 / b,2.5,NA,0,0 / c,5,7.5,1,1 / d,8,4,1,2 / e,9,NA,0,3";

test("an unknown table is shown, with a guess at its kind and its columns", async () => {
  for (const [text, kind, roles] of [
    [FRENCH, "life", "age sx mx"],
    ["возраст,выжившие,потомство / 0,90,0 / 1,40,1 / 2,15,3 / 3,4,2", "life", "age nx mx"],
    ["0,1,0 / 1,0.5,1 / 2,0.25,3 / 3,0.1,2", "life", "age lx mx"],
    ["Alter,0,1,2,3 / Überleben,0.4,0.6,0.5,0 / Nachkommen,0,1,3,2", "life", "age sx mx"],
    [
      "nr,name,time (yr),yearly survivorship,eggs laid / 1,egg,1,0.5,0 / 2,hen,3,0.9,2",
      "stages",
      "unused stage duration sx mx",
    ],
    ["de,vers,taux / a,b,0.5 / b,a,2 / b,b,0.2 / a,a,0.1", "transitions", "from to value"],
    ["avant;ensuite / petit;grand / petit;mort / grand;grand / grand;mort / grand;grand", "records", "stage fate"],
    [
      "z,z1,Surv,Seeds,age / 1.2,1.4,1,0,1 / 0.3,NA,0,0,1 / 2.2,2,1,7,2",
      "records",
      "stage fate lived offspring unused",
    ],
    [
      "plant,year,status / 1,2001,leafy / 1,2002,dead / 2,2001,tall / 2,2002,tall / 3,2001,tall",
      "records",
      "id year stage",
    ],
    ["stage,fate,ok,offspring / a,b,1,0 / b,,0,2 / b,b,1,1 / a,,0,0", "records", "stage fate unused offspring"],
    ["vivo,alto_t1,alto_t0 / (0-1),(cm),(cm) / 1.0,3.5,2.5 / 0.0,,1.5 / 1.0,6.5,4.5", "records", "lived fate stage"],
    [WIDE, "records", "id yearly yearly yearly"],
    ["plant,2019,2020,2021 / 1,1,2,2 / 2,2,2,0 / 3,1,1,2", "records", "id yearly yearly yearly"],
    [SIZES, "records", "id stage fate lived offspring"],
  ] as const) {
    const { code, open, table, roles: guessed } = await stop(text);
    expect([code, open?.id, open?.guess, guessed], text).toEqual(["ambiguous", "kind", kind, roles]);
    expect(table?.headings, text).toHaveLength(roles.split(" ").length);
  }
});

test("once its kind is given, it reads as the same table with known headings does", async () => {
  const known = await cellsOf("age,sx,mx / 0,0.5,0 / 1,0.5,1 / 2,0,3");
  expect(await cellsOf(FRENCH, { kind: "life" })).toEqual(known);
  expect((await read(FRENCH, { kind: "life" })).warnings[0]?.message).toMatch(/guessed: .*“Survie” as survival/);
  const unguessable = "Notes / c,b,a / 0,0.5,0 / 1,0.5,1 / 3,0,2";
  const answers = { kind: "life", headings: "2", "life-1": "mx", "life-2": "sx", "life-3": "age" };
  expect(await cellsOf(unguessable, answers)).toEqual(known);
});

test("the user's word outranks a known heading, and displaces a guess", async () => {
  const text = "age,lx,mx,daughters born / 0,1,0,0 / 1,0.5,8,4";
  expect(await cellsOf(text, { kind: "life", "life-4": "mx" })).toEqual([2]);
  const { message, roles, code } = await stop(text, { kind: "life", "life-3": "unused" });
  expect([code, roles, message]).toEqual([
    "unreadable",
    "age lx unused unused",
    expect.stringContaining("no fecundity"),
  ]);
});

test("a table that lacks a column is told which, and never to be what it is", async () => {
  const { message } = await stop("age,count,deaths / 0,90,50 / 1,40,30 / 2,10,8 / 3,2,2");
  expect(message).toMatch(/seems to be a life table, but no column seems to give its fecundity/);
  expect((await stop("colour,shape / red,round / blue,flat / green,long")).open).toMatchObject({
    id: "kind",
    guess: undefined,
  });
});

test("a matrix's cells are picked, with or without their labels", async () => {
  const text = ",egg,hen,weight,price / egg,0,4,1,2 / hen,0.25,0.5,7,9";
  expect((await stop(text)).questions).toMatchObject([{ id: "cells", answer: "B2:C3" }, { guess: "matrix" }]);
  for (const cells of ["B2:C3", "c3:a1", "A2:C3"])
    expect((await read(text, { kind: "matrix", cells })).model, cells).toMatchObject({
      stages: ["egg", "hen"],
      matrix: [
        [0, 4],
        [0.25, 0.5],
      ],
    });
  for (const [cells, cause] of Object.entries({
    "B2:D3": /2 by 3/,
    "B2:Z26": /outside/,
    eggs: /as in B2:D4/,
    "C1:D2": /1 by 2/,
  }))
    expect((await stop(text, { kind: "matrix", cells })).message).toMatch(cause);
});

test("the guess at a matrix's cells follows its labels, and passes over blank lines", async () => {
  for (const text of [
    "price,weight,hen,egg,stage / 1,2,4,0,egg / 7,9,0.5,0.25,hen",
    ",price,weight,hen,egg / egg,1,2,4,0 / hen,7,9,0.5,0.25",
    ",egg,hen,weight,price /  / egg,0,4,1,2 /  / hen,0.25,0.5,7,9",
  ])
    expect(await cellsOf(text, { kind: "matrix" }), text).toEqual([0, 4, 0.25, 0.5]);
});

test("no square of tags and blanks in a census is taken for a matrix", async () => {
  const records = "1,s1,s2,x / 2,s1,s1,s2 / 3,s2,x,x / 4,,s1,x / 5,,s1,s2 / 6,s2,s2,s2";
  for (const heading of ["plant,t1,t2,t3", "plant,2019,2020,2021 / "])
    expect((await stop(`${heading} / ${records}`)).open?.id).toBe("kind");
});

test("a square that the user says is no matrix is asked about in turn", async () => {
  const text = "ikä,elossa,poikaset / 0,80,0 / 1,40,1 / 2,20,3";
  expect((await stop(text)).open?.id).toBe("plausible-0");
  expect((await stop(text, { "plausible-0": "no" })).open).toMatchObject({ id: "kind", guess: "life" });
});

test("a column for each year gives fates, and its recruits are shared among the breeders", async () => {
  const { open } = await stop(WIDE, { kind: "records" });
  const [offspring = ""] = open?.choices.find(([, label]) => label === "From big") ?? [];
  const { model } = await read(WIDE, { kind: "records", offspring });
  expect(model).toMatchObject({ stages: ["small", "big"], sampleSizes: [3, 3] });
  expect(model.matrix.flat()).toEqual(near(0, 1, 2 / 3, 2 / 3));
  expect(model.observations?.map(({ name }) => name)).toEqual(["2019", "2020"]);
  const counted = "id,stage_2020,stage_2019,seeds_2019 / a,big,small,0 / b,dead,small,0 / c,big,big,3 / d,dead,big,1";
  expect(await cellsOf(counted, { kind: "records" })).toEqual([0, 2, 0.5, 0.5]);
  expect((await stop(WIDE.replace("2021", "2023"), { kind: "records" })).message).toMatch(/evenly spaced/);
});

test("an unknown mark for death is asked about, and one that is seen again did not die", async () => {
  const coded = WIDE.replaceAll("dead", "X");
  expect((await stop(coded, { kind: "records" })).open?.id).toBe("death");
  const answers = { kind: "records", offspring: "2" };
  expect(await cellsOf(coded, { ...answers, death: "=X" })).toEqual(await cellsOf(WIDE, answers));
  const missed = await stop(`${WIDE} / 6,big,,big`, { ...answers, "unknown-fates": "dead" });
  expect(missed.message).toContain("seen later");
});

test("sizes are cut at the user's limits, with a histogram", async () => {
  const { open } = await stop(SIZES, { kind: "records" });
  expect(open).toMatchObject({
    id: "limits",
    guess: "5",
    histogram: { edges: [0, 2, 4, 6, 8, 10], counts: [1, 1, 1, 0, 2] },
  });
  const { model } = await read(SIZES, { kind: "records", limits: "5" });
  expect(model).toMatchObject({ stages: ["Under 5", "5 and over"], sampleSizes: [2, 3] });
  expect(model.matrix.flat()).toEqual(near(0, 7 / 3, 0.5, 1 / 3));
  expect(await cellsOf(`${SIZES} / Total,26,17.5,3,6`, { kind: "records", limits: "5" })).toEqual(model.matrix.flat());
  for (const [limits, cause] of Object.entries({ "5 20": /“20 and over”/, "5 2": /smallest/, five: /“five”/ })) {
    const refused = await stop(SIZES, { kind: "records", limits });
    expect([refused.message, refused.open?.id]).toEqual([expect.stringMatching(cause), "limits"]);
  }
});

test("a size of 0, a survivor with no size, and a death with one are never guessed at", async () => {
  const answers = { kind: "records", limits: "5" };
  expect((await stop(`${SIZES} / f,3,0,NA,0`, answers)).open?.id).toBe("size-0");
  expect((await cellsOf(`${SIZES} / f,3,0,NA,0`, { ...answers, "size-0": "dead" }))[2]).toBeCloseTo(1 / 3, 12);
  expect((await stop(`${SIZES} / f,3,NA,1,0`, answers)).open?.id).toBe("fate-alive");
  expect((await stop(`${SIZES} / f,3,4,0,0`, answers)).message).toMatch(/line 7.*says that it died/);
});

test("visits with a column of survival are asked which census it is about", async () => {
  const text = "ring,yr,mass,alive,chicks / a,2001,1.5,1,0 / a,2002,6,0,2 / b,2001,7,0,4 / c,2001,2,0,0 / d,2003,2,1,0";
  const answers = { kind: "records", limits: "5", recruits: "omit" };
  expect((await stop(text, answers)).open?.id).toBe("when");
  expect(await cellsOf(text, { ...answers, when: "next" })).toEqual([0, 3, 0.5, 0]);
});

test("whatever is said of a damaged table, it is read or clearly refused", async () => {
  let seed = 1;
  const pick = <Item>(items: Item[]) => {
    seed = (seed * 48271) % 2147483647;
    return items[seed % items.length] as Item;
  };
  for (let run = 0; run < 150; run++) {
    const parts = pick([FRENCH, WIDE, SIZES]).split(/([,;])/);
    parts[pick([...parts.keys()])] = pick(["", "NA", "-1", "1e308", "0", "dead", "\n", "2020", "__proto__"]);
    const [text, answers]: [string, Answers] = [parts.join(""), { kind: "" }];
    for (let turn = 0; turn < 6; turn++) {
      const error = await read(text, answers).then(
        () => undefined,
        (cause: unknown) => cause,
      );
      const isClear = error instanceof LedgerError && error.code !== "internal" && !/undefined|NaN/.test(error.message);
      expect(!error || isClear, `${text}\n${JSON.stringify(answers)}\n${error}`).toBe(true);
      if (!(error instanceof Stopped)) break;
      for (const question of [pick(error.questions), error.questions.at(-1)])
        if (question)
          answers[question.id] = pick([question.guess ?? "A1:B2", ...question.choices.map(([value]) => value)]);
    }
  }
});
