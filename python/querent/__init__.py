"""Estimates with honest confidence intervals, from few labels and a model's guesses.

    found = querent.estimate(frame, label="human", prediction="judge")

`estimate` and `backtest` answer from a data frame at once. `serve` and `connect` give a client, whose studies choose
what to label. All statistics are done by the Java program that comes with this package.
"""

from ._client import Client, connect
from ._commands import backtest, estimate
from ._errors import JavaNotFoundError, QuerentError, QuerentWarning
from ._judge import Judge
from ._monitor import Monitor
from ._results import Backtest, Estimate, Interval, Value, Verdict
from ._service import serve
from ._study import Study

__all__ = [
    "Backtest",
    "Client",
    "Estimate",
    "Interval",
    "JavaNotFoundError",
    "Judge",
    "Monitor",
    "QuerentError",
    "QuerentWarning",
    "Study",
    "Value",
    "Verdict",
    "backtest",
    "connect",
    "estimate",
    "serve",
]
