/** Seeded scripts, read by us and run by R: we give R's matrix, or refuse. */
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { expect } from "@playwright/test";
import type { Found } from "../reading/found.ts";
import { Questions } from "../reading/questions.ts";
import { readScript } from "./index.ts";

let seed = 15;
const random = (limit: number) => {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
};
const pick = <T>(...items: T[]) => items[random(items.length)] as T;
const number = () => String((1 + random(190)) / 100);
const single = (): string =>
  pick(
    number,
    number,
    number,
    () => "s",
    () => `s * ${number()}`,
    () => "v[2]",
    () => `1 - s^2 / ${number()}`,
    () => "-s^2 + 4",
    () => "exp(-s)",
    () => "2^-s^2",
  )();
const several = (count: number) => `c(${Array.from({ length: count }, single).join(pick(", ", ",\n  "))})`;
const index = () => pick("1", "2", "3", "n", "n - 1");
const literal = () =>
  pick(
    () =>
      `matrix(${several(9)}, ${pick("3", "nrow = n", "nc = 3", "3, 3, TRUE", "byrow = T, 3", "ncol = 3, by = FALSE")})`,
    () => `${pick("rbind", "cbind")}(${several(3)}, v, ${several(3)})`,
    () => `rbind(${several(3)}, cbind(diag(${several(2)}), 0))`,
    () => `t(array(${several(9)}, c(3, 3)))`,
    () => `matrix(c(rep(${several(2)}, ${pick("each = 3", "3")}), v), 3)`,
  )();

const PLAIN = [
  () => `A[${index()}, ${index()}] ${pick("<-", "=")} ${single()}`,
  () => `${single()} -> A[${index()}, ${index()}]`,
  () =>
    `A[${pick(`${index()}, `, `, ${index()}`, "c(1, 5, 6)", "cbind(1:3, c(2, 1, 1))", "1:3 + 1")}] <- ${several(3)}`,
  () => `A[-1, ${pick("-3", "2:3", "c(3, 1)")}] <- ${several(4)}`,
  () => `diag(A[-1, ]) <- ${several(2)}`,
  () =>
    `A <- ${pick("A * B", "A %*% B", "B %*% A * 0.5", "t(A)", "A * v", "(A + B) / 2", "A[c(2, 1, 3), ]", "A^2", "diag(v) %*% A")}`,
  () => `B <- A; B[1, 2] <- ${single()}`,
  () => `s <- ${number()}`,
  () => `v[${index()}] <- A[${pick("2", "3, 1", "6")}]`,
  () => `A <- ${literal()}`,
  () => 'rownames(A) <- colnames(A) <- c("x", "y", "z"); A["y", "x"] <- 0.33',
  () => 'L <- list(p = A, q = B); L$p[2, 1] <- 0.21; A <- L[["p"]]; L <- NULL',
  () => 'note <- "A[1, 1] <- 9 # " # A <- 0',
  () => "g <- function(A) {\n A[1, 1] <- 7\n A\n}",
  () => "x <- sapply(1:2, function(k) { A[1, 1] <- k; sum(A) })",
  () => "A <- A +\n  B",
  () => "x <- eigen(A)",
  () => `A[${pick("row(A) == col(A) + 1", "col(B) - 1 == row(B)")}] <- ${several(2)}`,
  () => `d <- data.frame(x = 0:2, lx = v); d$mx <- ${several(3)}; A[1, ] <- d$lx * d[["mx"]] / nrow(d)`,
  () => `for (i in ${pick("1:(n - 1)", "seq_len(2)", "c(2, 1)", "seq(1, 2)")}) A[i + 1, i] <- v[i] * ${single()}`,
  () => `for (i in seq_along(v)) {\n v[i] <- A[i, 1]\n for (j in 1:i)\n A[j, i] = A[i, j] + v[j] / i\n}`,
];
const TRICKY = [
  "for (i in 1:2) { A[i + 1, i] <- 0.4; if (i == 1) break }",
  "for (i in 1:0) A[1, i] <- 0.4",
  "for (s in 1:2) {}\nA[1, 1] <- s",
  "if (s > 1)\n  A[1, 1] <- 0.3",
  "if (s > 1) x <- 1 else\n  A[1, 1] <- 0.3",
  "if (s < 1) {\n A = B\n}",
  "h <- function() A[1, 2] <<- 0.6\nh()",
  "k <- function() j()\nj <- function() 0.7 ->> A[2, 2]\nk()",
  "fs <- list(f = function() A[1, 2] <<- 0.6)\nA <- B\nfs$f()",
  'assign("A", B)',
  'do.call("assign", list("A", B), envir = environment())',
  'eval(parse(text = "A[1, 1] <- 5"))',
  "A |> t() -> A",
  "print(A[2, 2] <- 0.15)",
  "x <- (A = B)",
  "A[A > 1] <- 1",
  "d <- data.frame(x = 0:2); d$s <- 0.5; A[1, 1] <- length(d$s)",
  "A[c(TRUE, FALSE, TRUE), 1] <- 0.2",
  "A[upper.tri(A)] <- 0.1",
  "A <- round(A, 1)",
  "t <- function(x) x\nA <- t(A)",
  '"A" <- B',
  "`A`[1, 1] <- 0.9",
  "while (TRUE) { s = 0.2; break }\nA[3, 3] <- s",
  "repeat\n{ A[1, 3] <- 4; break }",
];

function script(): string {
  const steps = Array.from({ length: 1 + random(4) }, () => (random(7) === 0 ? pick(...TRICKY) : pick(...PLAIN)()));
  return [
    `n <- 3; s <- ${number()}; v <- c(${number()}, ${number()}, 0.5)`,
    `A <- ${literal()}`,
    `B <- ${literal()}`,
    ...steps,
    "eigen(A)",
  ].join("\n");
}

/** Our matrix as R code, so that R evaluates the formulas too. */
const asR = ({ matrix, parameters = [] }: Found) =>
  `${parameters.map(({ name, value }) => `${name} <- ${value};`).join("")} matrix(c(${matrix.flat()}), ${matrix.length}, byrow = TRUE)`;

const hasR = spawnSync("Rscript", ["--version"]).status === 0;

test("generated R scripts give R's matrix, or are refused", { skip: !hasR && "R is not installed" }, (context) => {
  const scripts = Array.from({ length: 600 }, script);
  const read = scripts.flatMap((text) => {
    try {
      const found = readScript(text, "a.R", new Questions()) ?? [];
      // A plain copy is offered under the name that it first had.
      const one = found.find(({ title, rank = 0 }) => /^A\b/.test(title) && rank % 4 >= 2) ?? found[0];
      return one ? { text, one } : [];
    } catch (error) {
      if (error instanceof Error && error.name === "LedgerError") return [];
      throw error;
    }
  });
  const program = [
    "run <- function(text) { e <- new.env(); capture.output(value <- eval(parse(text = text), e)); list(value, e$A) }",
    'same <- function(text, ours) cat(tryCatch(isTRUE(all.equal(unname(run(text)[[2]]), run(ours)[[1]], tolerance = 1e-12)), error = function(e) "ERROR"), "\\n")',
    ...read.map(({ text, one }) => `same(${JSON.stringify(text)},\n${JSON.stringify(asR(one))})`),
  ];
  const { stdout } = spawnSync("Rscript", ["--vanilla", "-"], { input: program.join("\n"), encoding: "utf8" });
  const verdicts = stdout.trim().split(/\s+/);
  expect(verdicts.length).toBe(read.length);
  // An earlier definition may open in place of one that is spoilt, but only under its line and with a caution.
  const isFlagged = ({ title, warnings }: Found) =>
    /^A, line/.test(title) && warnings.some(({ message }) => message.includes("“A” cannot"));
  const differing = read.filter((_, k) => verdicts[k] !== "TRUE");
  expect(
    differing
      .filter(({ one }) => !isFlagged(one))
      .map(({ text, one }) => `${one.title} of ${text}`)
      .slice(0, 3),
  ).toEqual([]);
  context.diagnostic(
    `${read.length - differing.length} agree, ${differing.length} earlier, ${scripts.length - read.length} refused`,
  );
  expect(read.length - differing.length).toBeGreaterThan(0.6 * scripts.length);
});
