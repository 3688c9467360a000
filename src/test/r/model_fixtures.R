# Writes a small simulated pool, and what R makes of it, for ModelValuesTest.
# Usage: Rscript src/test/r/model_fixtures.R src/test/resources/stats
folder <- commandArgs(trailingOnly = TRUE)[1]
set.seed(20260101)
n <- 150
teams <- c("ant", "bee", "cat", "dog", "elk")
pool <- data.frame(
  x = round(rnorm(n, 50, 10), 1),
  site = sample(c("east", "north", "south"), n, TRUE, c(0.2, 0.55, 0.25)),
  first = sample(teams, n, TRUE),
  second = sample(teams, n, TRUE),
  longer = round(rnorm(n, 0.3), 2))
index <- (pool$x - 50) / 15 + 0.6 * (pool$site == "south")
pool$amount <- round(10 + 3 * index + rexp(n, 0.5))
pool$yes <- rbinom(n, 1, plogis(index))
pool$count <- rpois(n, exp(0.5 + index / 2))
pool$bought <- rbinom(n, 1, plogis(index - 1 + pool$yes))
lead <- (match(pool$first, teams) - match(pool$second, teams)) / 3 + pool$longer / 2
pool$share <- rbinom(n, 2, plogis(lead)) / 2
pool$grade <- c("low", "mid", "top")[1 + rbinom(n, 2, plogis(index))]
pool$answer <- ifelse(runif(n) < 0.6, pool$grade, sample(c("low", "mid", "top"), n, TRUE))
write.csv(pool, file.path(folder, "models-pool.csv"), row.names = FALSE, quote = FALSE)

rows <- NULL
add <- function(label, statistic, values, errors = NA) {
  rows <<- rbind(rows, data.frame(
    label, statistic, name = names(values), value = sprintf("%.15g", values), error = sprintf("%.15g", errors)))
}
exactly <- glm.control(epsilon = 1e-14, maxit = 100)
sandwich <- function(fit) {
  x <- model.matrix(fit)
  bread <- solve(crossprod(x, x * fit$weights))
  bread %*% crossprod(x * (fit$y - fitted(fit))) %*% bread
}
regression <- function(label, statistic, formula, family) {
  data <- transform(pool, site = relevel(factor(site), "north"), label = pool[[label]])
  fit <- glm(formula, family, data, control = exactly)
  values <- coef(fit)
  names(values) <- sub("site", "site=", tolower(names(values)))
  add(label, statistic, values, sqrt(diag(sandwich(fit))))
}
for (p in c(0.1, 0.5, 0.9, 0.96)) {
  add("amount", sprintf("{'type': 'quantile', 'probability': %s}", p), setNames(quantile(pool$amount, p, type = 1), ""))
}
add("count", "{'type': 'median'}", setNames(quantile(pool$count, 0.5, type = 1), ""))
regression("amount", "{'type': 'linear_regression', 'columns': ['x', 'site']}", label ~ x + site, gaussian)
regression("yes", "{'type': 'logistic_regression', 'columns': ['x', 'site']}", label ~ x + site, binomial)
regression("count", "{'type': 'poisson_regression', 'columns': ['x', 'site']}", label ~ x + site, poisson)
regression("yes", "{'type': 'logistic_regression', 'columns': ['x'], 'outcomeColumn': 'bought'}", bought ~ x + label, binomial)
regression("amount", "{'type': 'poisson_regression', 'outcomeColumn': 'count'}", count ~ label, poisson)

matches <- subset(pool, first != second)
sides <- sapply(teams, function(team) (matches$first == team) - (matches$second == team))
fit <- glm(matches$share ~ 0 + sides[, -1] + matches$longer, quasibinomial, control = exactly)
centre <- rbind(cbind((diag(5) - 1 / 5)[, -1], 0), c(0, 0, 0, 0, 1))
add("share", "{'type': 'bradley_terry', 'column': 'first', 'otherColumn': 'second', 'columns': ['longer']}",
    setNames(drop(centre %*% coef(fit)), c(teams, "longer")), sqrt(diag(centre %*% sandwich(fit) %*% t(centre))))
add("share", "{'type': 'win_rate', 'column': 'first', 'otherColumn': 'second'}",
    tapply(c(matches$share, 1 - matches$share), c(matches$first, matches$second), mean))

cells <- table(pool$grade, pool$answer) / n
classes <- rownames(cells)
named <- function(what, values) setNames(as.vector(values), sprintf("%s[%s]", what, classes))
f1 <- 2 * diag(cells) / (rowSums(cells) + colSums(cells))
add("grade", "{'type': 'distribution'}", rowSums(cells))
add("grade", "{'type': 'classification_report', 'column': 'answer'}", c(
  named("precision", diag(cells) / colSums(cells)), named("recall", diag(cells) / rowSums(cells)), named("f1", f1),
  accuracy = sum(diag(cells)), macro_f1 = mean(f1),
  setNames(as.vector(cells), sprintf("cell[%s,%s]", classes, rep(classes, each = 3)))))
write.csv(rows, file.path(folder, "models-expected.csv"), row.names = FALSE)
