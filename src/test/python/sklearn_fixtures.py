"""Writes src/test/resources/stats/sklearn.json: a simulated pool, and scikit-learn's values for it."""

import json
from pathlib import Path

import numpy as np
from sklearn import metrics
from sklearn.calibration import calibration_curve
from sklearn.linear_model import LinearRegression

SIZE = 90
random = np.random.default_rng(1)
score = np.round(random.random(SIZE), 1)
label = (random.random(SIZE) < score**2).astype(int)
grade = random.integers(0, 4, SIZE)
rated = np.clip(grade + random.integers(-1, 2, SIZE), 0, 3)
refusing = np.where(np.arange(SIZE) % 9 == 0, 7, rated)
weight = np.round(random.lognormal(size=SIZE), 2)
views = random.integers(0, 1000, SIZE)
year = random.choice([2019, 2020, 2021], SIZE, p=[0.6, 0.2, 0.2])
filled = np.arange(SIZE) % 7 != 0
discounts = [
    np.where(rank <= 10, 1 / np.log2(1 + rank), 0) for rank in (random.permutation(SIZE) + 1 for _ in range(2))
]
cases = []


def case(statistic, values, of="label", weighted=False):
    named = values if isinstance(values, dict) else {"": values}
    values = {name: float(value) for name, value in named.items()}
    cases.append({"statistic": statistic, "label": of, "weighted": weighted, "values": values})


def highest_threshold(recall, weights):
    _, recalls, thresholds = metrics.precision_recall_curve(label, score, sample_weight=weights)
    return thresholds[recalls[:-1] >= recall - 1e-12].max()


for w in (None, weight):
    given = {"sample_weight": w}
    on = {"weighted": w is not None}
    scored = {"column": "score"}
    case({"type": "total", "column": "views"}, np.sum((1 if w is None else w) * label * views), **on)
    case({"type": "average_precision"} | scored, metrics.average_precision_score(label, score, **given), **on)
    for recall in (0.5, 0.9, 1):
        case({"type": "threshold_for_recall", "recall": recall} | scored, highest_threshold(recall, w), **on)
    for kind in ("precision", "recall", "f1", "accuracy"):
        value = getattr(metrics, kind + "_score")(label, score >= 0.6, **given)
        case({"type": kind, "threshold": 0.6} | scored, value, **on)
    curve = {}
    for t in (0.3, 0.75):
        for kind in ("precision", "recall", "f1"):
            curve[f"{kind}[{t}]"] = getattr(metrics, kind + "_score")(label, score >= t, **given)
        curve[f"false_positive_rate[{t}]"] = 1 - metrics.recall_score(label, score >= t, pos_label=0, **given)
    case({"type": "threshold_curve", "thresholds": [0.75, 0.3]} | scored, curve, **on)
    case({"type": "calibration"} | scored, {"brier": metrics.brier_score_loss(label, score, **given)}, **on)

observed, _ = calibration_curve(label, score, n_bins=10)
case({"type": "calibration", "column": "score"}, {f"observed[{k}]": share for k, share in enumerate(observed)})
case({"type": "total", "weighted": False}, label.sum(), weighted=True)
dcg = [metrics.dcg_score([grade], [each], k=10, ignore_ties=True) for each in discounts]
case({"type": "total", "column": "new", "otherColumn": "old"}, dcg[0] - dcg[1], of="grade")
for kind in ("linear", "quadratic"):
    value = metrics.cohen_kappa_score(grade, rated, weights=kind)
    case({"type": "cohens_kappa", "column": "rated", "agreementWeights": kind}, value, of="grade")
case({"type": "cohens_kappa", "column": "refusing"}, metrics.cohen_kappa_score(grade, refusing), of="grade")
report = {
    "accuracy": metrics.accuracy_score(grade, refusing),
    "macro_f1": metrics.f1_score(grade, refusing, labels=range(4), average="macro"),
    "cell[1,(none)]": np.mean((grade == 1) & (refusing == 7)),
}
case({"type": "classification_report", "column": "refusing"}, report, of="grade")
value = metrics.roc_auc_score(label[filled], score[filled])
case({"type": "auc", "column": "gappy", "omitBlanks": True}, value)
terms = {"gappy": score, "year=2020": year == 2020, "year=2021": year == 2021}
terms |= {f"gappy:year={each}": score * (year == each) for each in (2020, 2021)}
fit = LinearRegression().fit(np.column_stack(list(terms.values()))[filled], grade[filled])
model = {"columns": ["gappy", "year"], "factors": ["year"], "interactions": [["gappy", "year"]], "omitBlanks": True}
coefficients = dict(zip(terms, fit.coef_, strict=True)) | {"(intercept)": fit.intercept_}
case({"type": "linear_regression"} | model, coefficients, of="grade")

numbers = {"label": label, "grade": grade, "score": score, "rated": rated, "weight": weight, "views": views}
numbers |= {"year": year, "new": discounts[0], "old": discounts[1]}
columns = {name: [str(cell) for cell in cells] for name, cells in numbers.items()}
columns["refusing"] = [str(cell) if cell < 7 else "refused" * (row % 2) for row, cell in enumerate(refusing)]
columns["gappy"] = [str(cell) if has else "" for cell, has in zip(score, filled, strict=True)]
target = Path(__file__).parents[1] / "resources/stats/sklearn.json"
target.write_text(json.dumps({"columns": columns, "cases": cases}) + "\n")
