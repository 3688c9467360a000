import time
import warnings
from typing import Any

import pandas as pd

from ._errors import QuerentError, QuerentWarning
from ._http import Connection


class Judge:
    """A language model that guesses the label of each row of a data frame, as `Client.judge` gives it."""

    def __init__(self, connection: Connection, pool: str, body: dict[str, Any], ids: "pd.Series[str]") -> None:
        self._connection = connection
        self._pool = pool
        self._path = f"{pool}/judges/{body['column']}"
        self._body = body
        self._ids = ids

    def trial(self) -> pd.DataFrame:
        """Asks about five rows, and gives each prompt and answer. Its `attrs` hold the `expectedTokens` of all rows."""
        found = self._connection.send("PUT", self._path, self._body, {"dryRun": True})
        examples = pd.DataFrame(found.pop("items"))
        examples.attrs.update(found)
        return examples

    def run(self) -> "pd.Series[Any]":
        """Asks about every row that has no answer yet, and gives the guesses with the frame's index.

        An interrupt pauses the judge. It goes on at the next call, as it does after a failure or with a higher cap.
        """
        try:
            status = self._connection.send("PUT", self._path, self._body, {})
            if status["state"] == "paused":
                status = self.change(paused=False)
            while status["state"] == "running":
                time.sleep(0.3)
                status = self.status()
        except KeyboardInterrupt:
            self.change(paused=True)
            raise
        if status["state"] != "complete":
            reason = status["reason"] or "It has been paused."
            raise QuerentError(f"The judge stopped after {status['done']} of {status['total']} rows. {reason}")
        if status["failed"]:
            first = status["failures"][0]["reason"]
            warnings.warn(f"{status['failed']} rows have no guess. The first: {first}", QuerentWarning, stacklevel=2)
        return self._ids.map(self._cells()).rename("judge")

    def status(self) -> dict[str, Any]:
        return dict(self._connection.send("GET", self._path, None, {}))

    def change(self, **fields: object) -> dict[str, Any]:
        """Changes a judge that has not finished, as with `retryFailed=True` or `finish=True`."""
        return dict(self._connection.send("PATCH", self._path, fields, {}))

    def __repr__(self) -> str:
        return f"<querent.Judge {self._body['model']}>"

    def _cells(self) -> dict[str, object]:
        cells: dict[str, object] = {}
        query: dict[str, object] = {"limit": 10_000}
        while True:
            page = self._connection.send("GET", self._pool + "/items", None, query)
            cells.update((item["id"], item["data"][self._body["column"]]) for item in page["items"])
            if not page.get("next"):
                return cells
            query["cursor"] = page["next"]
