import hashlib
import json
import urllib.parse
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any

import pandas as pd

from ._errors import QuerentError
from ._frames import Items, listed, name_factors, plain
from ._http import Connection
from ._judge import Judge
from ._monitor import Monitor
from ._study import Study, study_of


class Client:
    """A running service. `connect` and `serve` give one."""

    def __init__(self, url: str, token: str, timeout: float = 600) -> None:
        self._connection = Connection(url, token, timeout)
        self._stop: Callable[[], object] = lambda: None
        self.url = self._connection.url
        self.token = token
        self.sign_in_url: str | None = None
        """For a service of `serve`, a link to its dashboard. It works once, within an hour."""

    def study(
        self,
        frame: pd.DataFrame,
        *,
        budget: int | None = None,
        prediction: Hashable = None,
        label: str | Iterable[Hashable] | Mapping[str, Any] | None = None,
        features: Iterable[Hashable] | None = None,
        statistic: str | Mapping[str, Any] = "mean",
        weights: Hashable = None,
        clusters: Hashable = None,
        seed: int | None = None,
        name: str | None = None,
        **fields: object,
    ) -> Study:
        """Uploads a frame and starts a study of it. The same call again gives the same study, with its labels.

        `label` is "number" (the default) or "binary", or a list of words from the lowest to the highest, or the API's
        object. Any further argument is a field of a study's body, such as `instructions` or `stop`, or `cost`
        with `maxCost` in place of the budget.
        """
        items, pool = self._pool(frame)
        columns = {"predictionColumn": prediction, "weightColumn": weights, "clusterColumn": clusters}
        request = _study_body(
            label, statistic, features, columns, {"pool": pool, "budget": budget, "seed": seed} | fields
        )
        name_factors(frame, request["statistics"])
        created = self.request("POST", "/studies", request | {"id": name}) if name else self._unnamed_study(request)
        return study_of(created, self._connection, frame, items)

    def monitor(
        self,
        name: str,
        *,
        budget: int | None = None,
        prediction: Hashable = None,
        label: str | Iterable[Hashable] | Mapping[str, Any] | None = None,
        features: Iterable[Hashable] | None = None,
        statistic: str | Mapping[str, Any] = "mean",
        weights: Hashable = None,
        clusters: Hashable = None,
        alarms: Iterable[Mapping[str, Any]] = (),
        judge: Mapping[str, Any] | None = None,
        description: str | None = None,
        **fields: object,
    ) -> Monitor:
        """Creates a monitor, which runs the same study on each batch. The same call again gives the same monitor.

        With its name alone it opens one that exists, as a pipeline's token may. `budget` is each batch's, an alarm is
        such as `{"name": "too-many", "above": 0.1}`, and the other arguments are those of `study`.
        """
        columns = {"predictionColumn": prediction, "weightColumn": weights, "clusterColumn": clusters}
        study = _study_body(label, statistic, features, columns, fields)
        body = {"study": study, "alarms": list(alarms), "judge": judge, "description": description}
        if budget is not None:
            self.request("POST", "/monitors", body | {"id": name, "budget": budget})
        elif study != _study_body(None, "mean", None, {}, {}) or body["alarms"] or judge or description:
            raise QuerentError("Give the budget to create a monitor, or its name alone to open one.")
        else:
            self.request("GET", "/monitors/" + urllib.parse.quote(name, safe=""))
        return Monitor(name, self._connection)

    def judge(
        self,
        frame: pd.DataFrame,
        *,
        url: str,
        model: str,
        prompt: str,
        label: str | Iterable[Hashable] | Mapping[str, Any] = "binary",
        key: str | None = None,
        **fields: object,
    ) -> Judge:
        """Prepares a language model to guess each row's label. Nothing is sent until `trial()` or `run()`.

        In the prompt, {{name}} stands for a row's cell in that column. Any further argument is a field of a judge's
        body, such as `concurrency` or `tokenCap`. The same call again finds the answers that have been paid for.
        """
        items, pool = self._pool(frame)
        asked = plain({"url": url, "model": model, "prompt": prompt, "label": _scale(label)})
        name = "judge-" + _fingerprint(json.dumps(asked | {"most": fields.get("maxAnswerTokens")}).encode())
        body = asked | plain(fields) | {"key": key, "column": name}
        return Judge(self._connection, f"/pools/{pool}", body, pd.Series(items.ids, index=frame.index))

    def _pool(self, frame: pd.DataFrame) -> tuple[Items, str]:
        items = Items.of(frame)
        pool = "frame-" + _fingerprint(items.csv)
        if self.request("POST", "/pools", {"id": pool, "idColumn": items.id_column})["size"] != len(frame):
            self.request("POST", f"/pools/{pool}/items", items.csv, **items.reading())
        return items, pool

    def _unnamed_study(self, request: dict[str, Any]) -> Any:
        """Its id follows from all but its budget, so that a cell with a raised budget keeps the labels."""
        unlimited = {field: value for field, value in request.items() if field != "maxCost"} | {"budget": None}
        name = "study-" + _fingerprint(json.dumps(unlimited, sort_keys=True).encode())
        try:
            found = self.request("GET", f"/studies/{name}")
        except QuerentError as refusal:
            if refusal.status != 404:
                raise
            return self.request("POST", "/studies", request | {"id": name})
        limit = "maxCost" if request["budget"] is None else "budget"
        if (request.get(limit) or 0) > (found.get(limit) or 0):
            self.request("PATCH", f"/studies/{name}", {limit: request[limit]})
        return found

    def request(self, method: str, path: str, body: object = None, **query: object) -> Any:
        """Calls any route below /api/v1. Bytes are sent as a file, and any other body as JSON."""
        return self._connection.send(method, path, body, query)

    def close(self) -> None:
        """Stops the service, if `serve` started it."""
        self._stop()

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<querent.Client of {self.url}>"


def connect(url: str, token: str, *, timeout: float = 600) -> Client:
    """A client of a service that runs already. A request waits, and is tried again, for `timeout` seconds."""
    return Client(url, token, timeout)


def _study_body(
    label: object, statistic: object, features: object, columns: Mapping[str, Hashable], fields: Mapping[str, object]
) -> dict[str, Any]:
    body: dict[str, Any] = plain(
        {
            "label": _scale(label),
            "statistics": [{"type": statistic} if isinstance(statistic, str) else statistic],
            **{field: str(column) for field, column in columns.items() if column is not None},
            **fields,
        }
    )
    if features is not None:
        body["policy"] = dict(body.get("policy") or {}, featureColumns=listed(features))
    return body


def _scale(label: object) -> object:
    if label is None or isinstance(label, Mapping):
        return label
    if isinstance(label, str):
        return {"type": label}
    words = listed(label) or []
    if all(isinstance(value, int | float) for value in plain(label)):
        return {"type": "ordinal", "values": words, "scores": plain(label)}
    return {"type": "binary" if len(words) == 2 else "ordinal", "values": words}


def _fingerprint(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
