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

rows <- NULL
for (clustered in c(FALSE, TRUE)) {
  design <- svydesign(ids = if (clustered) ~school else ~1, weights = ~weight, data = pool)
  fits <- list(
    "{'type': 'mean'}" = svymean(~label, design),
    "{'type': 'recall', 'column': 'answer'}" = svyratio(~I(label * answer), ~label, design),
    "{'type': 'linear_regression', 'columns': ['x']}" = svyglm(label ~ x, design))
  for (statistic in names(fits)) {
    fit <- fits[[statistic]]
    rows <- rbind(rows, data.frame(
      clustered, statistic, index = seq_along(coef(fit)) - 1, value = sprintf("%.15g", coef(fit)), error = sprintf("%.15g", SE(fit))))
  }
}
write.csv(rows, file.path(folder, "survey-expected.csv"), row.names = FALSE)
