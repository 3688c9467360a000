# Writes small random samples of a large pool, and their default intervals by brute force, for MidPGammaTest.
# Usage: Rscript src/test/r/interval_fixtures.R src/test/resources/stats
folder <- commandArgs(trailingOnly = TRUE)[1]
set.seed(20261225)
n <- 20000
draws <- 4e6

# How far the truth may lie on one side: Σ c(G - 1), and half of the time an unseen item, over the divisor.
reach <- function(side, alpha, effects, shares, unseen, unseen_share, m) {
  student <- qt(1 - alpha / 2, m - 1) / qnorm(1 - alpha / 2)
  own <- side * effects[side * effects > 1e-12]
  if (length(own) > 0 && sum(own^3) / sum(own^2) > unseen) {
    unseen <- sum(own^3) / sum(own^2)
    unseen_share <- sum(own^2 * shares[side * effects > 1e-12]) / sum(own^2)
  }
  extra <- rbinom(draws, 1, 0.5) * rexp(draws)
  above <- unseen * extra
  below <- 1 + unseen_share * extra
  for (i in which(effects != 0 | shares != 0)) {
    g <- rexp(draws) - 1
    above <- above + side * student * effects[i] * g
    below <- below + shares[i] * g
  }
  max(0, quantile(above / below, 1 - alpha / 2))
}

rows <- NULL
add <- function(statistic, type, labels, answers, value, influence, shares, unseen, unseen_shares, range) {
  m <- length(labels)
  q <- 1 - m / n
  hiding <- (1 - q) / -log(q)
  for (level in c(0.9, 0.95, 0.99)) {
    ends <- sapply(1:2, function(k) {
      side <- c(-1, 1)[k]
      value + side * reach(side, 1 - level, sqrt(q) * influence / (m - 1), sqrt(q) * shares,
                           hiding * unseen[k] / m, hiding * unseen_shares[k] / m, m)
    })
    rows <<- rbind(rows, data.frame(statistic, type, labels = paste(labels, collapse = " "), answers = paste(answers, collapse = " "),
                                    level, lower = max(range[1], ends[1]), upper = min(range[2], ends[2])))
  }
}

for (positives in c(0, 1, 4, 20)) {
  y <- rep(1:0, c(positives, 60 - positives))
  add("mean", "BINARY", y, 0, mean(y), y - mean(y), rep(1 / 60, 60), c(mean(y), 1 - mean(y)), c(1, 1), c(0, 1))
}

y <- round(rlnorm(25), 2)
z <- y - mean(y)
add("mean", "NUMBER", y, 0, mean(y), z, rep(1 / 25, 25), sapply(c(-1, 1), function(side) sum(pmax(0, side * z)^2) / sum(pmax(0, side * z))), c(0, 0), c(-Inf, Inf))

y <- rep(1:0, c(9, 51))
answer <- rep(c(1, 0, 1, 0), c(7, 2, 3, 48))
recall <- sum(y * answer) / sum(y)
add("recall", "BINARY", y, answer, recall, y * (answer - recall) / mean(y), y / sum(y), c(recall, 1 - recall) / mean(y), c(1, 1) / mean(y), c(0, 1))

write.csv(rows, file.path(folder, "interval-expected.csv"), row.names = FALSE)
