import time
import urllib.parse
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ._errors import QuerentError
from ._frames import Items, listed
from ._http import Connection
from ._results import Estimate, read_estimate, with_warnings

# Labelling from a notebook may well go on after a weekend.
_LEASE_SECONDS = 7 * 24 * 3600


class Study:
    """A study of one data frame, as `Client.study` gives it."""

    def __init__(self, name: str, connection: Connection, path: str, frame: pd.DataFrame, ids: list[str]) -> None:
        self.id = name
        self._connection = connection
        self._path = path
        self._frame = frame
        self._ids = ids
        self._rows = {item: row for row, item in enumerate(ids)}
        self._batch: list[int] = []
        self._given = frame.iloc[:0]
        self._annotator = "python"

    def batches(self, size: int = 100, *, annotator: str = "python") -> Iterator[pd.DataFrame]:
        """The rows to label next, without the model's guess, until the study ends. Answer each before the next."""
        self._annotator = annotator
        last: list[int] = []
        while rows := self._next_rows(size):
            if set(rows) == set(last):
                raise QuerentError("The last batch has had no answer. Call answer() before asking for the next.")
            self._batch = last = rows
            self._given = self._frame.iloc[rows].copy()
            yield self._given

    def answer(self, labels: "pd.Series[Any] | pd.DataFrame | Sequence[object]", *, correct: bool = False) -> int:
        """Stores labels, all or none, and gives the number that were new. A missing value skips its item.

        A Series is matched by its index, and a list or an array by the order of the last batch. For several questions,
        give a frame with a column for each. With `correct`, a label replaces your earlier one.
        """
        if isinstance(labels, dict):
            labels = pd.Series(labels, dtype=object)
        if isinstance(labels, pd.Series | pd.DataFrame):
            rows = self._rows_of(labels.index)
        elif len(labels) == len(self._given):
            # The caller may have sorted the batch in place.
            rows = self._rows_of(self._given.index)
        else:
            raise QuerentError(f"There are {len(labels)} labels for a batch of {len(self._given)} rows.")

        answers: list[dict[str, object]]
        if isinstance(labels, pd.DataFrame):
            records = labels.to_dict("records")
            answers = [{"values": {str(q): None if pd.isna(v) else v for q, v in each.items()}} for each in records]
        else:
            answers = [{"skip": True} if _is_missing(label) else {"value": label} for label in labels]
        for row, answer in zip(rows, answers, strict=True):
            answer.update(itemId=self._ids[row], annotator=self._annotator)
        return int(self._send("POST", "/corrections" if correct else "/labels", {"labels": answers})["accepted"])

    def estimate(self, *, by: Hashable = None, contrast: Sequence[Hashable] | None = None, **query: object) -> Estimate:
        """From the labels so far. Any further argument is a parameter of the route, such as `level` or `scope`."""
        return with_warnings(read_estimate(self._send("GET", "/estimate", by=by, contrast=listed(contrast), **query)))

    def review(self, name: str, **fields: object) -> "Study":
        """Starts a study in which an expert labels some of this one's labelled rows again, as with `budget=200`."""
        created = self._connection.send("POST", "/studies", {"id": name, "reviews": self.id} | fields, {})
        path = "/studies/" + urllib.parse.quote(created["id"], safe="")
        own = self._send("GET", "")
        labelled = [own.get("knownLabelColumn"), (own.get("priorSample") or {}).get("labelColumn")]
        labelled += [each.get(field) for each in own["questions"] for field in ("knownLabelColumn", "priorLabelColumn")]
        shown = self._frame.loc[:, [str(column) not in labelled for column in self._frame.columns]]
        return Study(created["id"], self._connection, path, shown, self._ids)

    def status(self) -> dict[str, Any]:
        return dict(self._send("GET", "/status"))

    def change(self, **fields: object) -> None:
        """Changes the study and keeps its labels, as with `budget=500`."""
        self._send("PATCH", "", fields)

    def __repr__(self) -> str:
        return f"<querent.Study {self.id}>"

    def _send(self, method: str, route: str, body: object = None, **query: object) -> Any:
        return self._connection.send(method, self._path + route, body, query)

    def _next_rows(self, size: int) -> list[int]:
        lease = {"annotator": self._annotator, "leaseSeconds": _LEASE_SECONDS}
        # What an interrupted cell left unanswered comes first.
        queries = self._send("POST", "/leases/extend", lease)["queries"][:size]
        deadline = time.monotonic() + self._connection.timeout
        while not queries:
            claim = self._send("POST", "/queries", lease | {"count": size})
            queries = claim["queries"]
            if queries or claim["reason"] in ("complete", "stopped"):
                break
            if claim["reason"] not in ("preparing", "waiting_for_labels") or time.monotonic() > deadline:
                reason = claim["reason"].replace("_", " ")
                raise QuerentError(self.status().get("error") or f"The study gives out no items: it is {reason}.")
            time.sleep(0.1 if claim["reason"] == "preparing" else 2)
        rows = [self._rows[query["itemId"]] for query in queries]
        # The index must tell a batch's rows apart, so a row that repeats one waits for the next batch.
        return [row for row, repeats in zip(rows, self._frame.index[rows].duplicated(), strict=True) if not repeats]

    def _rows_of(self, index: "pd.Index[Any]") -> list[int]:
        own = self._frame.index
        rows = range(len(own)) if own.is_unique else self._batch
        places = (own if own.is_unique else own[self._batch]).get_indexer(index)
        if unknown := [key for key, place in zip(index, places, strict=True) if place < 0]:
            raise QuerentError(f"The index {unknown[0]!r} names no row. Give the labels the index of their batch.")
        return [rows[place] for place in places]


def study_of(view: dict[str, Any], connection: Connection, frame: pd.DataFrame, items: Items) -> Study:
    """The study that the API has described. Its batches leave out the model's guesses."""
    guesses = [each.get("predictionColumn") for each in (view, *(view.get("questions") or []))]
    shown = frame.loc[:, [str(column) not in guesses for column in frame.columns]].copy()
    return Study(view["id"], connection, "/studies/" + urllib.parse.quote(view["id"], safe=""), shown, items.ids)


def _is_missing(label: Any) -> bool:
    return label is np.ma.masked or (pd.api.types.is_scalar(label) and bool(pd.isna(label)))
