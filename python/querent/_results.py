"""Answers, which show themselves as tables."""

import html
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

import pandas as pd

from ._errors import QuerentWarning


class Verdict(str, Enum):
    """A gate's verdict. It is true only if the gate holds, so that `assert found.gate` does what it says."""

    HOLDS = "holds"
    FAILS = "fails"
    UNDECIDED = "undecided"

    def __bool__(self) -> bool:
        return self is Verdict.HOLDS


@dataclass(frozen=True)
class Interval:
    lower: float
    upper: float
    level: float
    method: str


@dataclass(frozen=True)
class Value:
    """One group, coefficient or difference. What the labels cannot give is None, and a warning says why."""

    value: float | None
    standard_error: float | None
    interval: Interval | None


@dataclass(frozen=True, repr=False)
class Estimate(Value):
    """A statistic's estimate. `raw` is the API's whole answer, and `gate` the verdict on `at_least` and `at_most`."""

    statistic: str
    labels: int
    groups: dict[str, Value]
    coefficients: dict[str, Value]
    difference: Value | None
    warnings: list[str]
    gate: Verdict | None
    raw: dict[str, Any] = field(compare=False)

    def to_frame(self) -> pd.DataFrame:
        """A row for the value, and for each group, coefficient and difference."""
        rows = [*self.coefficients.items()] or [(self.statistic, self), *self.groups.items()]
        if self.difference:
            rows.append((" - ".join(self.raw["difference"]["groups"]), self.difference))
        return pd.DataFrame(
            [
                (
                    row.value,
                    row.interval and row.interval.lower,
                    row.interval and row.interval.upper,
                    row.standard_error,
                )
                for _, row in rows
            ],
            index=[name for name, _ in rows],
            columns=["value", "lower", "upper", "standard_error"],
            dtype=float,
        )

    def __repr__(self) -> str:
        return "\n".join([self.to_frame().to_string(), *self._remarks()])

    def _repr_html_(self) -> str:
        return _html(self.to_frame(), self._remarks())

    def _remarks(self) -> list[str]:
        intervals = [row.interval for row in (self, *self.groups.values(), *self.coefficients.values())]
        level = next((f", with {100 * found.level:g}% intervals" for found in intervals if found), "")
        gate = [] if self.gate is None else [f"Gate: {self.gate.value}."]
        return [f"From {self.labels} labels{level}.", *gate, *(f"Warning: {warning}" for warning in self.warnings)]


@dataclass(frozen=True, repr=False)
class Backtest:
    """What each method saved, and how often its interval held. `raw` is the API's whole answer."""

    truth: float | None
    raw: dict[str, Any]

    def to_frame(self) -> pd.DataFrame:
        """A row for each method and budget or sum of money, with the API's names for its columns."""
        limit = "maxCost" if self.raw["maxCosts"] else "budget"
        return pd.DataFrame(self.raw["results"]).set_index(["method", limit])

    def __repr__(self) -> str:
        return self._main_columns().to_string()

    def _repr_html_(self) -> str:
        return _html(self._main_columns(), [])

    def _main_columns(self) -> pd.DataFrame:
        return self.to_frame()[["gain", "gainError", "coverage", "coverageError", "meanWidth"]]


def read_estimate(answer: dict[str, Any], gate: Verdict | None = None) -> Estimate:
    groups = answer.get("groups") or []
    whole = _value(answer)
    return Estimate(
        whole.value,
        whole.standard_error,
        whole.interval,
        statistic=answer["statistic"],
        labels=answer["labels"],
        groups={group["group"]: _value(group) for group in groups},
        coefficients={each["column"]: _value(each) for each in answer.get("coefficients") or []},
        difference=_value(answer["difference"]) if answer.get("difference") else None,
        warnings=[warning["message"] for warning in answer["warnings"]]
        + [f"{group['group']}: {warning['message']}" for group in groups for warning in group["warnings"]],
        gate=gate,
        raw=answer,
    )


def with_warnings(found: Estimate) -> Estimate:
    """Raises its warnings at the line of the user's that asked for it."""
    for warning in found.warnings:
        warnings.warn(warning, QuerentWarning, stacklevel=3)
    return found


def _value(answer: Mapping[str, Any]) -> Value:
    found = answer.get("interval")
    interval = Interval(found["lower"], found["upper"], found["level"], found["method"]) if found else None
    return Value(answer.get("value"), answer.get("standardError"), interval)


def _html(table: pd.DataFrame, remarks: list[str]) -> str:
    return table.to_html() + "".join(f"<p>{html.escape(remark)}</p>" for remark in remarks)
