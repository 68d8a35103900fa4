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
