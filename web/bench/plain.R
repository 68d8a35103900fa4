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
