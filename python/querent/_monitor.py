import urllib.parse
from collections.abc import Hashable, Iterable
from typing import Any

import pandas as pd

from ._frames import Items, listed
from ._http import Connection
from ._results import Estimate, read_estimate, with_warnings
from ._study import Study, study_of


class Monitor:
    """The same study on each new batch of rows, as `Client.monitor` gives it."""

    def __init__(self, name: str, connection: Connection) -> None:
        self.id = name
        self._connection = connection
        self._path = "/monitors/" + urllib.parse.quote(name, safe="")

    def add(self, frame: pd.DataFrame, name: str) -> Study:
        """Adds a batch, and gives its study. The same call again adds nothing, and gives the same study."""
        items = Items.of(frame)
        route = "/batches/" + urllib.parse.quote(name, safe="")
        batch = self._send("PUT", route, items.csv, idColumns=items.id_column, **items.reading())
        return study_of(
            self._connection.send("GET", f"/studies/{batch['study']}", None, {}), self._connection, frame, items
        )

    def split(self, frame: pd.DataFrame, time: Hashable, period: str = "week", **query: object) -> list[str]:
        """Adds a batch for each day, week or month of a column, and gives their names.

        Any further argument is a parameter of the route, such as `timeZone`.
        """
        items = Items.of(frame)
        query = items.reading() | {"idColumns": items.id_column, "timeColumn": str(time), "period": period} | query
        return [batch["name"] for batch in self._send("POST", "/batches", items.csv, **query)["batches"]]

    def trend(self, **query: object) -> pd.DataFrame:
        """A row for each batch, oldest first; with groups or coefficients, one for each of those in each batch.

        Any argument is a parameter of an estimate, such as `statistic`, `by` or `level`.
        """
        batches = self._send("GET", "/trend", **query)["batches"]
        has_parts = any(batch["groups"] or batch["coefficients"] for batch in batches)
        rows = [
            (
                batch["name"],
                part["name"],
                batch["state"],
                batch["labels"],
                *_ends(part),
                *_ends(part["change"]),
                part.get("predictionsOnly"),
                " ".join(warning["message"] for warning in batch["warnings"]),
            )
            for batch in batches
            for part in ((batch["groups"] or batch["coefficients"] or []) if has_parts else [batch])
        ]
        numbers = ["value", "lower", "upper", "change", "change_lower", "change_upper", "predictions_only"]
        table = pd.DataFrame(rows, columns=["batch", "part", "state", "labels", *numbers, "warnings"])
        table = table.astype(dict.fromkeys(numbers, float))
        return table.set_index(["batch", "part"]) if has_parts else table.drop(columns="part").set_index("batch")

    def estimate(
        self, batches: Iterable[str] | None = None, *, against: Iterable[str] | None = None, **query: object
    ) -> Estimate:
        """Those batches as one pool, by default all complete ones. With `against`, it has their `difference`."""
        answer = self._send("GET", "/estimate", batches=listed(batches), against=listed(against), **query)
        return with_warnings(read_estimate(answer))

    def alarms(self) -> list[dict[str, Any]]:
        """Each alarm's `name`, its `state`, which is "quiet" or "raised", and the `batch` that raised it."""
        return list(self._send("GET", "/alarms")["items"])

    def acknowledge(self, alarm: str) -> None:
        """Starts an alarm afresh."""
        self._send("POST", f"/alarms/{urllib.parse.quote(alarm, safe='')}/acknowledge")

    def change(self, **fields: object) -> None:
        """Changes the monitor from the next batch on, as with `budget=150`."""
        self._send("PATCH", "", fields)

    def __repr__(self) -> str:
        return f"<querent.Monitor {self.id}>"

    def _send(self, method: str, route: str, body: object = None, **query: object) -> Any:
        return self._connection.send(method, self._path + route, body, query)


def _ends(finding: dict[str, Any] | None) -> tuple[object, object, object]:
    interval = (finding or {}).get("interval") or {}
    return (finding or {}).get("value"), interval.get("lower"), interval.get("upper")
