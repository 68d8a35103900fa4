/** Invented scripts in each language. */
import { test } from "node:test";
import { expect } from "@playwright/test";
import { Questions } from "../reading/questions.ts";
import { readScript } from "./index.ts";

const read = (text: string, answers?: Record<string, string>) => readScript(text, "pasted", new Questions(answers));
const R = "A <- rbind(c(0, 2), c(0.5, 0.25))\n";
const MATLAB = "A = [0 2; 0.5 0.25];\n";
const NUMPY = "import numpy as np\nA = np.array([[0, 2], [0.5, 0.25]])\n";
const JULIA = "using LinearAlgebra\nA = [0 2; 0.5 0.25]\n";
const notebook = (...cells: [string, string][]) =>
  JSON.stringify({ cells: cells.map(([cell_type, source]) => ({ cell_type, source: [source] })), nbformat: 4 });

const SAME = {
  "MATLAB's product": "A = [0 1; 1 0] * [0.5 0.25; 0 2];",
  "MATLAB's blocks and end": "A = [0 9; [0.5 0.25]]; A(1, end) = 2; disp('A = 0 %'), x = A';",
  "MATLAB's nested comments": `${MATLAB}%{\n%{\n%}\nA = [1 2; 3 4];\n%}`,
  "a MATLAB function file": `function A = toads()\n${MATLAB}end`,
  "NumPy's indexes": "import numpy as np\nA = np.zeros((2, 2))\nA[0, -1] = 2\nA[1] = [0.5, 0.25]\nprint(A)",
  "NumPy's row order": "A = np.array([0, 2, 0.5, 0.25]).reshape(2, 2)",
  "a NumPy copy and a loop that only reads": `${NUMPY}B = A.copy()\nB[0, 0] = 1\nn = np.ones(2)\nfor t in range(5):\n    n = A @ n\n    n[0] = 1\n`,
  "a loop in R":
    "s <- c(0.5, 0.25)\nA <- matrix(0, 2, 2)\nfor (i in seq_along(s))\n{\n A[2, i] <- s[i]\n}\nA[1, 2] <- 2",
  "nested loops in MATLAB":
    "B = [0 0.5; 2 0.25]; A = zeros(2);\nfor i = 1:2\n for (j = 1:2), A(i, j) = B(j, i); end\nend\nclear B\neig(A)",
  "a loop in Python":
    "import numpy as np\nf, s = [0, 2], [0.5, 0.25]\nA = np.zeros((2, 2))\nfor i in range(len(s)):\n    A[0][i] = f[i]\n\n    A[1, i] = s[i]\nprint(A)",
  "a loop in Julia": "using LinearAlgebra\ns = [0.5, 0.25]\nA = [0 2; 0 0]\nfor i in 1:2\n A[2, i] = s[i]\nend",
  "a matrix beside a long simulation": `${R}n <- numeric(9000)\nfor (i in 1:9000) for (j in 1:9000) n[i] <- j`,
  "a lesson's toy matrices first": `m <- matrix(c(1, 2, 3, 4), 2)\neigen(m)\nk <- rbind(c(1, -2), c(3, 1))\nm %*% k\n${R}`,
  "what NumPy prints": "[[0.   2.  ]\n [0.5  0.25]]",
  "Julia's column order": "using LinearAlgebra\nA = reshape([0, 0.5, 2, 9], 2, 2)\nA[2, 2] = 0.25 #= A[1] = 3 =#",
  "R Markdown": `> A <- 3, isn't it\n\`\`\`{r}\n${R}\`\`\`\n\`\`\`{r, eval=FALSE}\nA[1, 1] <- 1\n\`\`\``,
  Jupyter: notebook(["markdown", "A = [[1, 2], [3, 4]]"], ["code", `%matplotlib inline\n${NUMPY}`]),
  LaTeX:
    "\\mathbf{A} = \\left[\\begin{array}{cc} 0 & 2 \\\\ % eggs\n 5 \\times 10^{-1} & 0.25 \\\\ \\end{array}\\right]",
};
for (const [name, text] of Object.entries(SAME))
  test(`reads ${name}`, () =>
    expect(read(text)?.[0]?.matrix).toEqual([
      [0, 2],
      [0.5, 0.25],
    ]));

const REFUSED: [text: string, cause: RegExp][] = [
  [`${R}source("more.R")`, /line 2.*source\(\)/],
  [`s <- runif(1)\nA <- rbind(c(0, 2), c(s, 0))`, /line 1.*“s”.*runif/],
  ["A <- diag(2)\nfor (i in 1:2) A[1, i] <- runif(1)\nweather <- rbind(c(0.7, 0.3), c(0.4, 0.6))", /line 2.*“A”.*loop/],
  [`${R}eigen(A)\nif (wet) A[1, 2] <- 3`, /line 3.*condition/],
  ["f <- function(s)\n  matrix(c(0, s, 2, 0), 2)", /inside the function “f”/],
  [
    "import numpy as np\ndef main():\n    L = np.zeros((n, n))\n    L[0] = f\nmain()",
    /inside the function “main”.*Print/,
  ],
  [`${MATLAB}if 0\n if 1\n end\n A(1) = 1;\nend`, /line 2.*condition/],
  [`${R}for (i in 1:2) { A[1, i] <- 1; break }`, /line 2.*loop/],
  [`${R}s <- runif(2)\nfor (i in 1:2) A[2, i] <- s[i]`, /line 2.*runif/],
  [`${NUMPY}B = A.T\nfor i in range(2):\n    A[i, 1 - i] = B[i, 1 - i]`, /loop/],
  [`${NUMPY}A, n = start()`, /start\(\)/],
  [`${MATLAB}settings`, /the script “settings”/],
  [`${MATLAB}A = A^2;`, /power/],
  [`${NUMPY}B = A.T\nB[0, 1] = 1`, /line 4.*share/],
  [`${NUMPY}np.fill_diagonal(A, 0)`, /fill_diagonal/],
  [`${NUMPY}for row in A:\n    row *= 2`, /share/],
  [`${NUMPY}def cull(M):\n    M[1, 1] = 0\ncull(A)`, /line 5.*cull/],
  ["A = np.array([[0, 2], [1, 0]])\nA[1, 1] = 0.5", /integers/],
  [`${JULIA}B = A\nB .*= 2`, /share/],
  [`${JULIA}lmul!(2, A)`, /lmul!/],
  [notebook(["code", NUMPY], ["code", "A.sort()"]), /cell 2, line 1.*sort/],
  ["\\begin{bmatrix} 0 & F_2 \\\\ s & 0 \\end{bmatrix}", /“F_2”/],
  ["\\begin{bmatrix} 0 & 2 \\\\ 1 & 0 \\end{bmatrix}^T", /power/],
];
test("a spoilt matrix is refused with its line and its cause", () => {
  for (const [text, cause] of REFUSED) expect(() => read(text), text).toThrow(cause);
});

test("the user may go on without a spoilt matrix, and is told what was dropped", () => {
  const [found] = read(`${R}eigen(A)\nif (wet) A[1, 2] <- 3`, { spoilt: "others" }) ?? [];
  expect([found?.title, found?.warnings[0]?.message]).toEqual(["A, line 1", expect.stringContaining("line 3")]);
});

test("a reused name gives each definition, a list is a set, and a copy is marked", () => {
  expect(read(`${R}${R.replace("2", "3")}`)?.map(({ title }) => title)).toEqual(["A, line 2", "A, line 1"]);
  const listed = read(`${R}B <- rbind(c(0, 3), c(0.5, 0))\nyears <- list(A, B)`);
  expect(listed?.map(({ title, observed }) => `${title} ${observed}`)).toEqual(["A true", "B true"]);
  expect(read(`${R}B <- A\nB[1, 2] <- 0`)?.map(({ derived }) => derived)).toEqual([undefined, "made from “A”"]);
});

test("loop counters and results are not reported as lost matrices", () => {
  for (const text of [
    `${R}for (t in 1:2) {}\nv <- Re(eigen(t(A))$vectors)\neigen(A)\nS <- v %*% t(v)`,
    "S = [diag([0.5 0.4]) zeros(2, 1)];\nA = [0 1 2; S];",
    `${MATLAB}for t = 1:5\n x = [t 1];\nend`,
    `${R}N <- matrix(1, 2, 2)\nfor (t in 1:2) N[, t] <- A %*% N[, t]`,
    `${R}w <- eigen(A)$vectors[, 1]\nboth <- cbind(w, Re(w))\nS <- matrix(0, 2, 2)\nfor (i in 1:2) S[i, i] <- w[i]`,
    `${R}out <- rbind(lambda(A), 2)`,
    `${MATLAB}[W, D] = eig(A);\nS = zeros(2);\nS(1, :) = W(1, :);`,
  ])
    expect(read(text)?.[0]?.warnings, text).toEqual([]);
});

test("a second matrix that is lost is still reported", () => {
  for (const text of [
    `${R}eigen(A)\nB <- rbind(A[1, ], runif(2))`,
    `${R}B <- A\nB[1, 2] <- 1 / lambda(A)`,
    `${R}B <- A %*% dispersal()\neigen(A)\neigen(B)`,
  ])
    expect(read(text, { spoilt: "others" })?.[0]?.warnings[0]?.message, text).toContain("“B” cannot be read");
});

test("tables and printed matrices are left for the table readers", () => {
  for (const text of [
    "0,2\n0.5,0.25",
    "to <- from,a,b\na,0,2\nb,0.5,0",
    "n = [10 20]\n0 2\n0.5 0",
    "     [,1] [,2]\n[1,] 0 2\n[2,] 1 0",
    "matA\n[0 2 0.5 0]\n[0 3 0.5 0]",
  ])
    expect(read(text), text).toBeUndefined();
});

test("damaged scripts give matrices or a clear refusal", () => {
  let seed = 1;
  const random = (limit: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % limit;
  };
  const pieces = [
    ...",;\n\"'()[]{}=:.%#$@\\&- 0",
    "<-",
    "end",
    "function",
    "1e999",
    "constructor",
    "(".repeat(3000),
    "+1".repeat(3000),
  ];
  const samples = [...Object.values(SAME), ...REFUSED.map(([text]) => text)];
  for (let trial = 0; trial < 1500; trial++) {
    let text = samples[trial % samples.length] ?? "";
    for (let edits = 1 + random(3); edits > 0; edits--) {
      const at = random(text.length + 1);
      text = text.slice(0, at) + pieces[random(pieces.length)] + text.slice(at + random(3));
    }
    try {
      read(text);
    } catch (error) {
      if (!(error instanceof Error) || error.name !== "LedgerError" || /undefined|NaN /.test(error.message))
        throw new Error(
          `${JSON.stringify(text.slice(0, 400))}: ${error instanceof Error ? error.stack : JSON.stringify(error)}`,
        );
    }
  }
});
