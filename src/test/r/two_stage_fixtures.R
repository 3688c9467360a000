# Writes src/test/resources/stats/two-stage.json: a two-stage and a two-phase sample, with the survey package's mean of each.
library(survey)
set.seed(1)

cluster <- rep(1:60, each = 8)
staged <- data.frame(cluster, item = seq_along(cluster), y = round(rnorm(60)[cluster] + rnorm(480), 3), clusters = 300, items = 20)
two_stage <- svymean(~y, svydesign(~ cluster + item, fpc = ~ clusters + items, data = staged))

phased <- data.frame(id = 1:1200, y = round(rnorm(1200), 3), second = 1:1200 <= 300, size = 4000)
two_phase <- svymean(~y, twophase(list(~id, ~id), fpc = list(~size, NULL), subset = ~second, data = phased))

found <- function(labels, mean) list(labels = labels, value = unname(coef(mean)), standardError = as.vector(SE(mean)))
jsonlite::write_json(
  list(twoStage = found(staged$y, two_stage), twoPhase = found(phased$y[phased$second], two_phase)),
  "src/test/resources/stats/two-stage.json", auto_unbox = TRUE, digits = NA
)
