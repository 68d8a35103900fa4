/** Invented objects, written by a small writer here and by R where it is installed. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { LedgerError } from "../engine/error.ts";
import { engine } from "../engine/testEngine.ts";
import { importFile } from "./importFile.ts";
import { candidateOf, readRData } from "./rdata/index.ts";
import { Pace } from "./rdata/slices.ts";
import { unpack } from "./rdata/unpack.ts";

const ints = (...values: number[]) => Buffer.from(Int32Array.from(values).buffer).swap32();
const doubles = (...values: number[]) => Buffer.from(Float64Array.from(values).buffer).swap64();
const rds = (...parts: Buffer[]) => Buffer.concat([Buffer.from("X\n"), ints(2, 0x40202, 0x20300), ...parts]);
const square = (...byColumns: number[]) =>
  rds(ints(0x20e, 4), doubles(...byColumns), ints(0x402, 1, 0x40009, 3), Buffer.from("dim"), ints(13, 2, 2, 2, 254));
const A = [
  [0, 4],
  [0.25, 0.5],
];

test("a saved matrix is read by columns, and a reused buffer is read anew", async () => {
  const bytes = square(0, 0.25, 4, 0.5);
  expect((await importFile(engine, { name: "a.rds", bytes })).model.matrix).toEqual(A);
  expect((await readRData(gzipSync(bytes)))?.found[0]?.matrix).toEqual(A);
  expect(await readRData(bytes)).toBe(await readRData(bytes));
  bytes.set(square(0, 0.25, 3, 0.5));
  expect((await readRData(bytes))?.found[0]?.matrix[0]).toEqual([0, 3]);
});

test("a saved NA is unknown", () =>
  expect(importFile(engine, { name: "a.rds", bytes: square(0, Number.NaN, 4, 0.5) })).rejects.toThrow(
    /row 2 and column 1.*unknown, not 0/,
  ));

test("R files are limited in size and depth, and others are told apart", async () => {
  await expect(unpack(gzipSync(Buffer.alloc(3e6)), new Pace(), 2e6)).rejects.toThrow("unpacks to over 2 MB");
  await expect(readRData(rds(...Array(5000).fill(ints(19, 1)), ints(254)))).rejects.toThrow("over 1000 deep");
  await expect(readRData(rds(ints(14, 2 ** 31 - 1)))).rejects.toThrow("damaged");
  for (const count of [4e5, 1e7])
    await expect(readRData(rds(ints(19, count), Buffer.alloc(4 * count, ints(254))))).rejects.toThrow(
      "more cells or objects",
    );
  await expect(readRData(rds(ints(19, 100), Buffer.alloc(400, ints(254))))).rejects.toThrow("“30” (empty) and 70 more");
  await expect(readRData(Buffer.from("28b52ffd2400", "hex"))).rejects.toThrow("packed with zstd");
  await expect(readRData(gzipSync("0,4\n1,0"))).rejects.toThrow("not one of R's");
  expect(await readRData(Buffer.from("X\n0.5\n"))).toBeUndefined();
  expect(await readRData(Buffer.from("A\n2\n3\n"))).toBeUndefined();
});

const SCRIPT = String.raw`
A <- matrix(c(0, 0.25, 4, 0.5), 2, dimnames = rep(list(c("t\u00eatard", iconv("m\u00e2le", "UTF-8", "latin1"))), 2))
fun <- compiler::cmpfun(function(x, ...) { for (i in 1:3) x <- if (x > i) switch("a", a = 1, 2) else function(y) y; x })
env <- new.env(); env$self <- env; env$M <- diag(3); delayedAssign("later", 1 + 2, assign.env = env)
fit <- lm(y ~ x, data.frame(x = 1:5, y = c(1, 3, 2, 5, 4)))
s4 <- setClass("Thing", representation(m = "matrix"))(m = diag(4))
ref <- setRefClass("Counter", fields = list(n = "numeric"))$new(n = 1)
odd <- list(sum, get("if"), quote(a + b), expression(1), 1i, as.raw(1:3), new("externalptr"), asNamespace("stats"),
  globalenv(), emptyenv(), NULL, as.name("z"), sd, 1:1e9, Sys.Date(), y ~ x, table(1:2, 1:2), NA_character_)
for (version in 2:3) {
  if (version == 2) odd[[14]] <- 1:9 else odd[[14]] <- 1:1e9
  for (packing in c("none", "gzip", "bzip2", "xz"))
    save(fun, env, fit, s4, odd, A, file = paste0(packing, version), version = version,
      compress = if (packing == "none") FALSE else packing)
}
save(ref, A, file = "ref"); save(fun, fit, file = "nothing"); save(A, file = "ascii", ascii = TRUE)
writeBin(serialize(A, NULL, xdr = FALSE), "little")
saveRDS(array(c(A, A / 2), c(2, 2, 2), list(NULL, NULL, 2001:2002)), "array")
saveRDS(list(wet = A, dry = A / 2), "list"); saveRDS(A[, 2:1], "swapped")
saveRDS(as.data.frame(A), "square")
B <- unname(A); born <- B * c(1, 0)
saveRDS(structure(list(A = list(B, B / 2, B), F = list(born, born / 2, born), ahstages = data.frame(stage = c("Sd", "Ad")),
  labels = data.frame(pop = 1, patch = c("A", "A", "C"), year2 = c(2001, 2002, 2001))), class = "lefkoMat"), "lefko")
saveRDS(structure(list(call = "fit", matrices = list(wet = A, dry = A / 2)), class = "study"), "classed")
saveRDS(rep(list(B), 1001), "many")
saveRDS(data.frame(n = 3:1, x = sort(c(2.5, 1, 7)), f = factor(c("b", NA, "a")), s = as.character(c(1.5, NA, 3)),
  l = c(TRUE, NA, FALSE), i = c(1L, NA, 3L), d = as.Date("2020-02-29") + 0:2, r = as.numeric(4:6)), "frame")
survey <- data.frame(a = c(1, 5, 2, 8, 9), b = c(3, 1, 4, 1, 5)); save(survey, A, file = "beside")

parts <- lapply(c(4, 2, NA, 3, 9), function(f) {
  U <- matrix(c(0, 0.25, 0, 0.5), 2); F <- matrix(c(0, 0, f, 0), 2)
  list(matA = U + F, matU = U, matF = F, matC = 0 * U)
})
stages <- data.frame(MatrixClassAuthor = c("Egg", "Hen"))
about <- data.frame(SpeciesAccepted = "Avis inventa", CommonName = "Invented rail", Authors = "Nobody", Journal = "None",
  YearPublication = 2000, MatrixPopulation = "Marsh", MatrixTreatment = c(rep("Unmanipulated", 4), "Fed"),
  MatrixComposite = c(rep("Individual", 3), "Mean", "Individual"), MatrixStartYear = 1991:1995,
  ProjectionInterval = 0.5, stringsAsFactors = TRUE)
comadre <- list(metadata = about, matrixClass = rep(list(stages), 5), mat = parts, version = list(Version = "0.1"))
save(comadre, file = "old")
seasons <- comadre; seasons$metadata$MatrixSeasonal <- "Yes"; save(seasons, file = "seasons")
comadre$mat[[5]]$matF[2, 1] <- 0.25; save(comadre, file = "contradictory")
comadre$mat[[5]] <- NULL; save(comadre, file = "unpaired")
Mat <- setClass("CompadreMat", representation(matA = "matrix", matU = "matrix", matF = "matrix", matC = "matrix", matrixClass = "data.frame"))
about$mat <- lapply(parts, function(p) do.call(Mat, c(p, list(matrixClass = stages))))
DB <- setClass("CompadreDB", representation(data = "data.frame", version = "list"))
saveRDS(DB(data = about, version = list(Database = "COMADRE", Version = "0.1")), "new", compress = FALSE)
`;

const skip = spawnSync("Rscript", ["--version"]).status !== 0 && "R is not installed";

test("files that R writes", { skip }, async (t) => {
  const cwd = mkdtempSync(join(tmpdir(), "lambda-ledger-"));
  t.after(() => rmSync(cwd, { recursive: true }));
  const { status, stderr } = spawnSync("Rscript", ["-"], { cwd, input: SCRIPT, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  const file = (name: string) => readFileSync(join(cwd, name));
  const open = (name: string, candidate?: number) => importFile(engine, { name, bytes: file(name), candidate });
  const workspaces = ["none", "gzip", "bzip2", "xz"].flatMap((packing) => [`${packing}2`, `${packing}3`]);

  await t.test("a matrix is found after objects of every other kind, which are listed", async () => {
    for (const name of [...workspaces, "ref", "little", "swapped", "square", "beside"]) {
      const { model, candidates } = await open(name);
      expect([model.matrix, model.stages, candidates.length], name).toEqual([A, ["têtard", "mâle"], 1]);
    }
    const said = async (name: string) => (await open(name)).warnings.map(({ message }) => message).join();
    expect(await said("xz3")).toMatch(/“fun” \(a function\), “env” \(an environment\), “fit” .*“lm”.*“s4” .*“Thing”/);
    expect(await said("beside")).toContain("survey");
    await expect(open("nothing")).rejects.toThrow(/no square matrix.*a function/);
    await expect(open("ascii")).rejects.toThrow("ascii = TRUE");
  });

  await t.test("a list or an array gives observations", async () => {
    for (const [name, labels] of Object.entries({
      array: ["2001", "2002"],
      list: ["wet", "dry"],
      classed: ["matrices: wet", "matrices: dry"],
    })) {
      const { model } = await open(name);
      expect(model.observations?.map((one) => one.name)).toEqual(labels);
      expect(model.matrix[0]).toEqual([0, 3]);
    }
  });

  await t.test("lefko3's years of one patch are a set, with their stages and fecundity", async () => {
    const { model, candidates } = await open("lefko");
    expect([model.stages, model.observations?.length, model.fecundity?.[0]]).toEqual([["Sd", "Ad"], 2, [0, 3]]);
    expect(candidates.at(-1)).toContain("patch C, 2001");
    await expect(open("many")).rejects.toThrow("over 1000 matrices");
  });

  await t.test("a data frame is a sheet", async () =>
    expect((await readRData(file("frame")))?.sheets[0]?.rows).toEqual([
      ["n", "x", "f", "s", "l", "i", "d", "r"],
      [3, 1, "b", "1.5", "TRUE", 1, "2020-02-29", 4],
      [2, 2.5, "NA", "NA", "NA", "NA", "2020-03-01", 5],
      [1, 7, "a", "3", "FALSE", 3, "2020-03-02", 6],
    ]),
  );

  await t.test("a database keeps treatments, means and unknown cells out of a population's years", async () => {
    for (const name of ["old", "new"]) {
      const { model, candidates } = await open(name);
      expect(candidates).toHaveLength(6);
      expect(candidates[0]).toMatch(/Avis inventa \(Invented rail\).*Marsh.*All 2 matrices/);
      expect(model).toMatchObject({ name: "Avis inventa", stages: ["Egg", "Hen"], timeStep: { length: 6 } });
      expect([model.matrix[0], model.fecundity?.[0], model.observations?.length]).toEqual([[0, 3], [0, 3], 2]);
      expect(model.source).toMatch(/Nobody \(2000\).*COMADRE.*version 0\.1/);
      expect((await open(name, 4)).model.matrix[0]).toEqual([0, 9]);
      expect(candidates[5]).toContain("has unknown cells");
      await expect(open(name, 5)).rejects.toThrow("unknown, not 0");
    }
    const { model, warnings } = await open("contradictory", 4);
    expect([model.fecundity, warnings[0]?.code]).toEqual([undefined, "parts-disagree"]);
    expect((await open("seasons")).candidates.join()).not.toContain("as observations");
    await expect(open("unpaired")).rejects.toThrow("cannot be paired");
  });

  await t.test("damage is refused or read, and never an internal error", async () => {
    let seed = 1;
    const random = (below: number) => {
      seed = (seed * 48271) % 2147483647;
      return seed % below;
    };
    const samples = { none3: 60, new: 300, gzip3: 20, bzip23: 20, xz3: 20 };
    for (const [name, rounds] of Object.entries(samples))
      for (let round = 0; round < rounds; round++) {
        let bytes = file(name);
        const isCut = round % 5 === 0;
        if (isCut) bytes = bytes.subarray(0, 20 + random(bytes.length - 20));
        else bytes[random(bytes.length)] = random(256);
        try {
          const saved = await readRData(bytes);
          saved?.database?.map(candidateOf);
          expect(isCut).toBe(false);
          if (saved && rounds === 20) expect(saved.found[0]?.matrix).toEqual(A);
        } catch (error) {
          if (!(error instanceof LedgerError)) throw error;
        }
      }
  });
});
