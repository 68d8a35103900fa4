# The same work in plain R. Reads the inputs that bench.ts wrote, and prints each task's name, least time in ms and answer.
source(commandArgs(trailingOnly = TRUE)[1])

report <- function(name, repeats, work) {
  times <- replicate(3, system.time(for (i in seq_len(repeats)) work())[["elapsed"]])
  cat(name, 1000 * min(times) / repeats, format(work(), digits = 15), "\n")
}

report("sweep", 1, function() {
  lambda <- matrix(0, length(ys), length(xs))
  for (i in seq_along(ys)) for (j in seq_along(xs)) {
    lambda[i, j] <- Mod(eigen(koala(xs[j], ys[i]), symmetric = FALSE, only.values = TRUE)$values[1])
  }
  mean(lambda)
})

report("simulate", 1, function() {
  set.seed(1)
  least <- numeric(10000)
  for (run in seq_along(least)) {
    counts <- start
    lowest <- sum(counts)
    for (k in sample.int(length(years), 50, replace = TRUE)) {
      counts <- years[[k]] %*% counts
      lowest <- min(lowest, sum(counts))
    }
    least[run] <- lowest
  }
  mean(least)
})

for (name in names(matrices)) {
  a <- matrices[[name]]
  report(name, ceiling(2e5 / nrow(a)^2), function() {
    spectrum <- eigen(a, symmetric = FALSE)
    lambda <- Re(spectrum$values[1])
    sensitivity <- Re(outer(solve(spectrum$vectors, tol = 0)[1, ], spectrum$vectors[, 1]))
    elasticity <- sensitivity * a / lambda
    lambda
  })
}

# Scores one plan: draws each stage's survival and fecundity within 10%, and counts the draws whose λ meets the target. A tenth are timed.
for (name in names(drawn)) {
  a <- drawn[[name]]$matrix
  cells <- which(a > 0)
  rate <- col(a)[cells] + ncol(a) * (row(a)[cells] == 1 & col(a)[cells] > 1)
  set.seed(1)
  met <- logical(1000)
  seconds <- system.time(for (k in seq_along(met)) {
    draw <- a
    draw[cells] <- a[cells] * runif(2 * ncol(a), 0.9, 1.1)[rate]
    met[k] <- Mod(eigen(draw, symmetric = FALSE, only.values = TRUE)$values[1]) >= drawn[[name]]$target
  })[["elapsed"]]
  cat(name, 10 * 1000 * seconds, mean(met), "\n")
}

# The variables are shares of the total budget, by action and year. The gradient is optim's own, by differences.
local({
  final <- function(shares) {
    spend <- matrix(budget * shares / sum(shares), length(costs))
    counts <- rep(100, nrow(herd))
    cells <- cbind(seq_along(costs) + 1, seq_along(costs))
    gaps <- 0.6 - herd[cells]
    for (year in seq_len(ncol(spend))) {
      a <- herd
      a[cells] <- 0.6 - gaps * exp(-0.05 * spend[, year] / costs / gaps)
      counts <- a %*% counts
    }
    sum(counts)
  }
  seconds <- system.time(best <- optim(rep(1, 20 * length(costs)), function(shares) -log(final(shares)), method = "L-BFGS-B", lower = 0))[["elapsed"]]
  cat("programme", 1000 * seconds, format(exp(-best$value), digits = 15), "\n")
})

# The example plover, with all its futures moved at once. A plan is the yearly cages, predator control and releases.
plover_futures <- function(runs, years) {
  beta <- function(mean, deviation, most) {
    weight <- mean * (most - mean) / deviation^2 - 1
    most * matrix(rbeta(runs * years, mean / most * weight, (1 - mean / most) * weight), runs)
  }
  list(
    f = beta(runif(runs, 0.9, 1.3), 0.3, 4), j = beta(runif(runs, 0.36, 0.48), 0.07, 1), s = beta(runif(runs, 0.72, 0.78), 0.04, 1),
    cages = runif(runs, 0.15, 0.45), control = runif(runs, 0.02, 0.06)
  )
}

plover_totals <- function(futures, plan) {
  runs <- nrow(futures$f)
  young <- rep(26, runs)
  adults <- rep(94, runs)
  totals <- matrix(120, runs, ncol(futures$f) + 1)
  for (year in seq_len(ncol(futures$f))) {
    young <- young + floor(plan[3])
    helped <- 1 + plan[2] * futures$control
    recruits <- 0.5 * futures$f[, year] * (1 + plan[1] * futures$cages) * pmin(futures$j[, year] * helped, 1)
    born <- rpois(runs, recruits * (0.7 * young + adults))
    adults <- rbinom(runs, young + adults, pmin(futures$s[, year] * helped, 1))
    room <- pmin(300 / (born + adults), 1)
    young <- round(born * room)
    adults <- round(adults * room)
    totals[, year + 1] <- young + adults
  }
  totals
}

report("forecast", 1, function() {
  set.seed(1)
  futures <- plover_futures(20000, 10)
  fans <- lapply(list(c(1, 0, 8), c(0, 0, 0)), function(plan) apply(plover_totals(futures, plan), 2, quantile, c(0.05, 0.25, 0.5, 0.75, 0.95)))
  fans[[1]][3, 11]
})

# Scores 100 steady plans that spend the budget, on the same futures, by the count that 80% of them reach.
report("decide", 1, function() {
  set.seed(1)
  futures <- plover_futures(2000, 10)
  cages <- c(seq(0, 1, length.out = 50), seq(0, 10 / 12, length.out = 50))
  control <- rep(0:1, each = 50)
  releases <- pmin((40000 - 12000 * cages - 30000 * control) / 3500, 10)
  max(sapply(1:100, function(k) quantile(plover_totals(futures, c(cages[k], control[k], max(releases[k], 0)))[, 11], 0.2)))
})
