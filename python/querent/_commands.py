"""The commands `estimate` and `backtest`, on data frames."""

import json
import os
import re
import subprocess
import tempfile
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import pandas as pd
from numpy.typing import ArrayLike

from . import _java
from ._errors import QuerentError, QuerentWarning
from ._frames import Items, listed, name_factors, names_in, of_arrays, order_of, plain, to_json
from ._results import Backtest, Estimate, Verdict, read_estimate, with_warnings

Data = pd.DataFrame | Mapping[Any, ArrayLike] | str | os.PathLike[str]

_VERDICTS = {0: Verdict.HOLDS, 1: Verdict.FAILS, 3: Verdict.UNDECIDED}


def estimate(
    data: Data | ArrayLike | None = None,
    Yhat: ArrayLike | None = None,
    Yhat_unlabeled: ArrayLike | None = None,
    *,
    label: Hashable = None,
    prediction: Hashable = None,
    features: Iterable[Hashable] | None = None,
    values: Iterable[Hashable] | None = None,
    statistic: str | Mapping[str, Any] | None = None,
    by: Hashable = None,
    contrast: Sequence[Hashable] | None = None,
    weights: Hashable = None,
    clusters: Hashable = None,
    level: float = 0.95,
    scope: Literal["population", "pool"] = "population",
    seed: int | None = None,
    at_least: float | None = None,
    at_most: float | None = None,
    study: Mapping[str, Any] | None = None,
    Y: ArrayLike | None = None,
    X: ArrayLike | None = None,
    X_unlabeled: ArrayLike | None = None,
    **options: object,
) -> Estimate:
    """Estimates a statistic, by default the mean, from labels that a random sample of the items has.

    `data` is a data frame or a file's path, whose column `label` is missing for the other items. Or give ppi_py's
    arrays: `estimate(Y, Yhat, Yhat_unlabeled)`, with `X` and `X_unlabeled` for a regression.

    The other arguments are the options of the command `estimate`, and so is any further one, such as
    `simultaneous=True` or `sheet="May"`. `study` holds any other fields of a study's body.
    """
    table: Any = data
    if Y is not None or Yhat is not None or Yhat_unlabeled is not None:
        labels: Any = data if Y is None else Y
        if labels is None or label is not None or prediction is not None or (Y is not None and data is not None):
            raise QuerentError("Give either Y, Yhat and Yhat_unlabeled, or a table with label= and prediction=.")
        table = of_arrays(labels, Yhat=(Yhat, Yhat_unlabeled), X=(X, X_unlabeled))
        label, prediction = "Y", None if Yhat is None else "Yhat"
        if X is not None:
            features = [name for name in table.columns if name not in ("Y", "Yhat")]
            if isinstance(statistic, str) and statistic.endswith("_regression"):
                statistic = {"type": statistic, "columns": listed(features)}
    elif data is None or label is None:
        raise QuerentError("Give a table and its column label=, or the arrays Y, Yhat and Yhat_unlabeled.")

    status, answer = _run(
        "estimate",
        table,
        _body(study, statistic, features),
        options
        | {"label": label, "prediction": prediction, "values": listed(values), "by": by, "contrast": listed(contrast)}
        | {"weights": weights, "clusters": clusters, "level": level, "scope": scope, "seed": seed}
        | {"at_least": at_least, "at_most": at_most},
    )
    return with_warnings(read_estimate(answer, None if at_least is None and at_most is None else _VERDICTS[status]))


def backtest(
    data: Data,
    *,
    label: Hashable,
    budget: int | Iterable[int] | None = None,
    max_cost: float | Iterable[float] | None = None,
    prediction: Hashable = None,
    features: Iterable[Hashable] | None = None,
    values: Iterable[Hashable] | None = None,
    statistic: str | Mapping[str, Any] | None = None,
    trials: int = 200,
    study: Mapping[str, Any] | None = None,
    **options: object,
) -> Backtest:
    """Repeats a study many times on items that all have their label, at one budget or several.

    Where `study` has a `cost`, `max_cost` can take the place of `budget`. Any further argument is an option of the
    command `backtest`, such as `by`, `weights`, `level` or `seed`.
    """
    given = dict(options, label=label, prediction=prediction, values=listed(values))
    limits = {"budget": listed(budget), "max_cost": listed(max_cost), "trials": trials}
    _, answer = _run("backtest", data, _body(study, statistic, features), given | limits)
    return Backtest(answer["truth"], answer)


def _body(study: Mapping[str, Any] | None, statistic: object, features: object) -> dict[str, Any]:
    body: dict[str, Any] = plain(study or {})
    if statistic is not None:
        body["statistics"] = [{"type": statistic} if isinstance(statistic, str) else plain(statistic)]
    if features is not None:
        body["policy"] = dict(body.get("policy") or {}, featureColumns=listed(features))
    return body


def _run(command: str, data: Any, body: dict[str, Any], options: dict[str, Any]) -> tuple[int, dict[str, Any]]:
    with tempfile.TemporaryDirectory(prefix="querent-") as folder:
        if isinstance(data, str | os.PathLike):
            file = Path(data).absolute()
        else:
            frame = data if isinstance(data, pd.DataFrame) else pd.DataFrame(data)
            wanted = set(names_in([body, options]))
            _require_columns(frame, options)
            name_factors(frame, body.get("statistics"))
            items = Items.of(frame, wanted)
            file = Path(folder, "frame")
            file.write_bytes(items.csv)
            options = items.reading() | {"idColumns": items.id_column} | options
            if options["values"] is None and "label" not in body:
                options["values"] = order_of(frame, options["label"])
        options["study"] = Path(folder, "study.json")
        options["study"].write_text(to_json(body), encoding="utf-8")
        ran = subprocess.run(
            [*_java.command(), command, "--json", *_arguments(options), str(file)],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            env=_java.environment(),
            check=False,
        )
    remarks = [line for line in ran.stderr.replace(str(file), file.name).splitlines() if not line.startswith("See '")]
    answer = next((json.loads(line) for line in ran.stdout.split("\n") if line.startswith("{")), None)
    if ran.returncode == 2:
        raise QuerentError(_in_python_words("\n".join(remarks)), answer)
    if answer is None or ran.returncode not in _VERDICTS:
        raise _java.failure(ran.stderr + ran.stdout)
    for remark in remarks:
        if remark.startswith("Note: "):
            warnings.warn(_in_python_words(remark.removeprefix("Note: ")), QuerentWarning, stacklevel=3)
    return ran.returncode, answer


def _require_columns(frame: pd.DataFrame, options: Mapping[str, Any]) -> None:
    """The command sees only the columns that are named, so it could not list the others."""
    known = [str(name) for name in (*frame.columns, *frame.index.names) if name is not None]
    for option in ("label", "prediction", "by", "weights", "clusters"):
        if options.get(option) is not None and str(options[option]) not in known:
            raise QuerentError(f"{option}: there is no column {options[option]!r}; the columns are {known[:40]}")


def _arguments(options: Mapping[str, Any]) -> list[str]:
    arguments = []
    for name, value in options.items():
        flag = "--" + re.sub("[A-Z]", r"-\g<0>", name).lower().replace("_", "-")
        if isinstance(value, bool):
            arguments += [flag] * value
        elif value is not None:
            arguments += [f"{flag}={each}" for each in (value if isinstance(value, list) else [value])]
    return arguments


def _in_python_words(message: str) -> str:
    return re.sub(r"(?<![\w-])--([a-z][a-z-]*)", lambda flag: flag[1].replace("-", "_"), message)
