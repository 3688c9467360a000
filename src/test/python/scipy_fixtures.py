"""Writes src/test/resources/stats/scipy.json: a small simulated pool full of ties, and each statistic's value by SciPy."""
import json
from pathlib import Path

import numpy as np
import scipy
from scipy import stats
from scipy.spatial.distance import cdist, pdist

N = 80
rng = np.random.default_rng(2026)
latent = rng.normal(size=N)
number = np.round(np.exp(latent + rng.normal(size=N) / 2), 1)
binary = (latent + rng.normal(size=N) > 0.4).astype(int)
category = np.digitize(latent + rng.normal(size=N) / 2, [-0.5, 0.6])
score, other = np.round(latent + rng.normal(size=(2, N)), 1)
paired = np.round(number + rng.normal(size=N), 0) + 1 / 64 * rng.permutation(N) / N
answer = np.where(rng.random(N) < 0.7, category, rng.integers(3, size=N))
group = rng.choice(["x", "y", "z"], size=N)
x, y = number[group == "x"], number[group == "y"]


def auc(values):
    positive, negative = values[binary == 1], values[binary == 0]
    return stats.mannwhitneyu(positive, negative).statistic / len(positive) / len(negative)


def mean_distance(values):
    return pdist(values[:, None]).mean()


table = stats.contingency.crosstab(category, answer).count
chance = np.trace(stats.contingency.expected_freq(table))
differences = number - paired
# The signed-rank sum counts each positive difference's pair with itself too.
walsh = stats.wilcoxon(differences, alternative="greater").statistic - (differences > 0).sum()
# SciPy's energy distance is the root of the form that includes each item's pair with itself.
energy = stats.energy_distance(x, y) ** 2 - mean_distance(x) / len(x) - mean_distance(y) / len(y)
assert np.isclose(energy, 2 * cdist(x[:, None], y[:, None]).mean() - mean_distance(x) - mean_distance(y))

two_groups = {"column": "group", "groups": ["x", "y"]}
class_one = {"column": "answer", "positive": "1"}
cases = [
    ("number", "mean", {}, number.mean()),
    ("number", "variance", {}, stats.kstat(number, 2)),
    ("number", "standard_deviation", {}, stats.tstd(number)),
    ("number", "gini_mean_difference", {}, 2 * stats.lmoment(number, 2)),
    ("number", "gini_coefficient", {}, stats.lmoment(number, 2) / number.mean()),
    ("number", "third_central_moment", {}, stats.kstat(number, 3)),
    ("number", "skewness", {}, stats.skew(number, bias=False)),
    ("number", "wilcoxon", {"column": "paired"}, walsh / (N * (N - 1) / 2)),
    ("number", "mann_whitney", two_groups, stats.mannwhitneyu(x, y).statistic / len(x) / len(y)),
    ("number", "energy_distance", two_groups, energy),
    ("number", "covariance", {"column": "score"}, np.cov(number, score)[0, 1]),
    ("number", "pearson", {"column": "score"}, stats.pearsonr(number, score).statistic),
    ("number", "spearman", {"column": "score"}, stats.spearmanr(number, score).statistic),
    ("number", "kendall_tau_a", {"column": "score"},
     stats.somersd(number, score).statistic * (pdist(number[:, None]) > 0).mean()),
    ("number", "kendall_tau_b", {"column": "score"}, stats.kendalltau(number, score).statistic),
    ("number", "concordance", {"column": "score"}, (1 + stats.somersd(number, score).statistic) / 2),
    ("number", "custom", {"degree": 2, "expression": "math.abs(y1 - y2) > 1.05"}, (pdist(number[:, None]) > 1.05).mean()),
    ("binary", "auc", {"column": "score"}, auc(score)),
    ("binary", "concordance", {"column": "score"}, auc(score)),
    ("binary", "auc_difference", {"column": "score", "otherColumn": "other"}, auc(score) - auc(other)),
    ("category", "proportion", {"positive": "1"}, table[1].sum() / N),
    ("category", "accuracy", {"column": "answer"}, np.trace(table) / N),
    ("category", "cohens_kappa", {"column": "answer"}, (np.trace(table) - chance) / (N - chance)),
    ("category", "precision", class_one, table[1, 1] / table[:, 1].sum()),
    ("category", "recall", class_one, table[1, 1] / table[1].sum()),
    ("category", "f1", class_one, stats.hmean([table[1, 1] / table[:, 1].sum(), table[1, 1] / table[1].sum()])),
]
columns = dict(number=number, binary=binary, category=category, score=score, other=other, paired=paired, answer=answer,
               group=group)
lines = [f'"{name}": {json.dumps([str(cell) for cell in values.tolist()])}' for name, values in columns.items()]
rows = [json.dumps({"label": label, "statistic": {"type": kind, **more}, "value": float(value)})
        for label, kind, more, value in cases]
(Path(__file__).parent.parent / "resources/stats/scipy.json").write_text(
    f'{{"scipy": "{scipy.__version__}",\n"columns": {{\n' + ",\n".join(lines) + '},\n"cases": [\n' + ",\n".join(rows) + "]}\n")
