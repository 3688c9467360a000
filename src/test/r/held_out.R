# Writes the pools for experiments.HeldOut from the R packages AER, ggplot2 and modeldata: Rscript held_out.R FOLDER
# Each prediction is a straight-line fit to 300 further rows, which are then left out.
folder <- commandArgs(trailingOnly = TRUE)[1]
dir.create(folder, showWarnings = FALSE, recursive = TRUE)

write_pool <- function(name, package, table, column, code = as.numeric) {
  rows <- as.data.frame(get(data(list = table, package = package, envir = environment())))
  label <- code(rows[[column]])
  features <- rows[names(rows) != column]
  inputs <- model.matrix(~., model.frame(~., features, na.action = na.pass))
  inputs[is.na(inputs)] <- 0
  set.seed(1)
  spent <- sample(nrow(rows), 300)
  slopes <- lm.fit(inputs[spent, ], label[spent])$coefficients
  slopes[is.na(slopes)] <- 0
  prediction <- pmin(max(label[spent]), pmax(min(label[spent]), round(drop(inputs %*% slopes), 4)))
  pool <- data.frame(id = seq_along(label), label, prediction, features)
  write.csv(pool[-spent, ], file.path(folder, paste0(name, ".csv")), row.names = FALSE, na = "")
}

write_pool("wages", "AER", "CPS1988", "wage")
write_pool("visits", "AER", "NMES1988", "visits")
write_pool("diamonds", "ggplot2", "diamonds", "price")
write_pool("jobs", "modeldata", "hpc_data", "class")
write_pool("churn", "modeldata", "wa_churn", "churn", function(answer) as.numeric(answer == "Yes"))
