import http.server
import json
import socket
import subprocess
import sys
import threading
import time
import urllib.parse

import numpy as np
import pandas as pd
import pytest

import querent


@pytest.fixture(scope="module")
def client():
    with querent.serve() as served:
        yield served


def stored(client, study):
    items = client.request("GET", f"/studies/{study.id}/labels", limit=1000)["items"]
    return {int(item["itemId"]) - 1: item["value"] for item in items}


@pytest.mark.parametrize("index", [[f"row {k}" for k in range(1000)], [k % 30 for k in range(1000)]])
def test_each_label_is_stored_for_its_own_row(client, frame, index):
    frame.index = index
    study = client.study(
        frame, budget=np.int64(120), prediction="judge", label="binary", name=f"by-{index[4]}".replace(" ", "-")
    )

    for batch in study.batches(50):
        assert "judge" not in batch
        study.answer(batch["truth"].sort_index())

    labels = stored(client, study)
    assert list(labels.values()) == frame["truth"].iloc[list(labels)].tolist()
    assert study.estimate(by="system").labels == len(labels) == 120


def test_a_cell_that_is_run_again_goes_on_where_it_was(client, frame):
    def start():
        return client.study(frame, budget=40, label=["bad", "good"], policy={"type": "uniform"})

    first = start()
    batch = next(first.batches(10))
    first.answer(pd.Series(["good", None], index=batch.index[:2]))

    again = start()

    assert next(again.batches(10)).index.tolist() == batch.index[2:].tolist()
    assert (again.status()["labelled"], again.status()["skipped"]) == (1, 1)
    with pytest.raises(querent.QuerentError, match="different answer") as refusal:
        again.answer(pd.Series(["bad"], index=batch.index[:1]))
    assert refusal.value.status == 409
    assert again.answer(pd.Series(["bad"], index=batch.index[:1]), correct=True) == 1
    with pytest.raises(querent.QuerentError, match="has had no answer"):
        list(again.batches())


@pytest.mark.parametrize("index", [range(1000), [0] * 1000])
def test_a_batch_may_be_sorted_before_it_is_answered(client, frame, index):
    frame = frame.assign(row=range(1000), copy=index[1]).set_axis(index)
    study = client.study(frame, budget=12, policy={"type": "uniform"})

    for turn, batch in enumerate(study.batches(6)):
        batch.sort_values("row", inplace=True)
        study.answer(batch["row"].tolist() if turn % 2 else batch["row"][::-1])

    labels = stored(client, study)
    assert list(labels.values()) == list(labels)
    assert len(labels) == 12
    with pytest.raises(querent.QuerentError, match="names no row"):
        study.answer(pd.Series([1], index=[-1]))
    raised = client.study(frame, budget=20, policy={"type": "uniform"}).status()
    assert (raised["budget"], raised["labelled"]) == (20, 12)


def test_labels_outlive_a_python_that_was_killed(frame, tmp_path):
    frame.to_pickle(tmp_path / "frame")
    notebook = f"""
import os, pandas, querent
client = querent.serve({str(tmp_path / "labels")!r})
assert client is querent.serve({str(tmp_path / "labels")!r})
study = client.study(pandas.read_pickle({str(tmp_path / "frame")!r}), budget=30, label="binary")
study.answer(next(study.batches(7))["truth"].to_numpy())
print(client.url, flush=True)
os._exit(0)
"""
    url = subprocess.run([sys.executable, "-c", notebook], stdout=subprocess.PIPE, text=True, check=True).stdout
    deadline = time.monotonic() + 120
    while (tmp_path / "labels").exists() and any((tmp_path / "labels").rglob("postmaster.pid")):
        assert time.monotonic() < deadline, "the service did not end with its Python"
        time.sleep(0.2)
    with socket.socket() as probe:
        assert probe.connect_ex(("127.0.0.1", urllib.parse.urlsplit(url.strip()).port)) != 0

    with querent.serve(tmp_path / "labels") as client:
        assert client.study(frame, budget=30, label="binary").status()["labelled"] == 7


def test_a_request_waits_and_is_sent_again_with_the_same_key():
    script, keys = [None, 503, 200, 202, 200, 302], []

    class Scripted(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            keys.append(self.headers["Idempotency-Key"])
            self.rfile.read(int(self.headers["Content-Length"] or 0))
            if status := script.pop(0):
                self.send_response(status)
                for header in [("Retry-After", "0"), ("Content-Type", "application/json"), ("Location", "/other")]:
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(json.dumps({"said": status}).encode())

        do_POST = do_GET

    with http.server.HTTPServer(("127.0.0.1", 0), Scripted) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        client = querent.connect(f"http://127.0.0.1:{server.server_port}", "token")

        assert client.request("POST", "/labels", {}) == client.request("GET", "/estimate") == {"said": 200}
        with pytest.raises(querent.QuerentError, match="302"):
            client.request("GET", "/estimate")
        server.shutdown()

    assert keys[0] is not None
    assert keys[:3] == [keys[0]] * 3
