# Writes a small simulated survey, and what R's survey package makes of it, for SurveyDesignsTest.
# Usage: Rscript src/test/r/survey_fixtures.R src/test/resources/stats
suppressMessages(library(survey))
folder <- commandArgs(trailingOnly = TRUE)[1]
set.seed(20260102)
n <- 200
pool <- data.frame(school = sample(30, n, TRUE), weight = round(rexp(n) + 0.2, 2), x = round(rnorm(n), 2))
pool$label <- rbinom(n, 1, plogis(pool$x + rnorm(30)[pool$school] + pool$weight - 1))
pool$answer <- as.integer(pool$x > 0)
write.csv(pool, file.path(folder, "survey-pool.csv"), row.names = FALSE, quote = FALSE)

expected <- function(design) {
  fits <- list(
    "{'type': 'mean'}" = svymean(~label, design),
    "{'type': 'recall', 'column': 'answer'}" = svyratio(~I(label * answer), ~label, design),
    "{'type': 'linear_regression', 'columns': ['x']}" = svyglm(label ~ x, design))
  do.call(rbind, lapply(names(fits), function(statistic) {
    fit <- fits[[statistic]]
    data.frame(statistic, index = seq_along(coef(fit)) - 1, value = sprintf("%.15g", coef(fit)), error = sprintf("%.15g", SE(fit)))
  }))
}

rows <- NULL
for (clustered in c(FALSE, TRUE)) {
  rows <- rbind(rows, cbind(clustered, expected(svydesign(ids = if (clustered) ~school else ~1, weights = ~weight, data = pool))))
}
write.csv(rows, file.path(folder, "survey-expected.csv"), row.names = FALSE)

# A stratified sample of a pool, with and without weights. One stratum is sampled heavily, so the pool's size tells.
n <- 3000
pool <- data.frame(region = sample(c("east", "north", "west"), n, TRUE, c(0.6, 0.3, 0.1)), weight = round(rexp(n) + 0.5, 1), x = round(rnorm(n), 1))
label <- rbinom(n, 1, plogis(pool$x + c(east = -1.5, north = 0.5, west = 2)[pool$region]))
pool$answer <- as.integer(pool$x > 0)
sampled <- unlist(lapply(split(seq_len(n), pool$region), sample, 200))
pool$human <- ifelse(seq_len(n) %in% sampled, label, NA)
write.csv(pool, file.path(folder, "strata-pool.csv"), row.names = FALSE, quote = FALSE, na = "")

pool$size <- ave(pool$x, pool$region, FUN = length)
rows <- NULL
for (weighted in c(FALSE, TRUE)) {
  pool$w <- pool$size / 200 * if (weighted) pool$weight else 1
  design <- svydesign(ids = ~1, strata = ~region, weights = ~w, fpc = ~size, data = transform(pool[sampled, ], label = human))
  rows <- rbind(rows, cbind(weighted, expected(design)))
}
write.csv(rows, file.path(folder, "strata-expected.csv"), row.names = FALSE)

# A few of those labels, where a jackknife and R's linearisation part.
few <- unlist(lapply(split(sampled, pool$region[sampled]), head, 27))
pool$w <- pool$size / 27 * pool$weight
design <- svydesign(ids = ~1, strata = ~region, weights = ~w, fpc = ~size, data = transform(pool[few, ], label = human))
write.csv(cbind(rows = paste(few - 1, collapse = " "), expected(design)), file.path(folder, "few-expected.csv"), row.names = FALSE)

# Twenty of a hundred schools, and ten of the thirty pupils of each.
pool <- data.frame(school = rep(1:100, each = 30), pupil = 1:n, x = round(rnorm(n), 1), schools = 100, pupils = 30)
label <- rbinom(n, 1, plogis(pool$x + rnorm(100)[pool$school]))
pool$answer <- as.integer(pool$x > 0)
sampled <- unlist(lapply(sample(100, 20), function(school) sample(which(pool$school == school), 10)))
pool$human <- ifelse(seq_len(n) %in% sampled, label, NA)
write.csv(pool[c("school", "x", "answer", "human")], file.path(folder, "schools-pool.csv"), row.names = FALSE, quote = FALSE, na = "")
design <- svydesign(ids = ~school + pupil, fpc = ~schools + pupils, data = transform(pool[sampled, ], label = human))
write.csv(expected(design), file.path(folder, "schools-expected.csv"), row.names = FALSE)
