import json
import math
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pandas as pd
import pytest

import querent


class Model(BaseHTTPRequestHandler):
    """Says yes with a probability of 0.9 where the prompt says please, and refuses a secret."""

    def do_POST(self):
        prompt = json.loads(self.rfile.read(int(self.headers["Content-Length"])))["messages"][0]["content"]
        self.server.prompts.append(prompt)
        yes = 0.9 if "please" in prompt else 0.2
        word = "I cannot say" if "secret" in prompt else "yes" if yes > 0.5 else "no"
        top = [{"token": "yes", "logprob": math.log(yes)}, {"token": "no", "logprob": math.log(1 - yes)}]
        choice = {"message": {"content": word}, "logprobs": {"content": [{"token": word, "top_logprobs": top}]}}
        body = json.dumps({"choices": [choice], "usage": {"prompt_tokens": 9, "completion_tokens": 1}}).encode()
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


def test_a_judge_is_tried_capped_and_resumed_and_a_study_reads_the_text():
    texts = [f"Send me part {k}" + (", please" if k % 2 else " now") for k in range(59)] + ["A secret word"]
    frame = pd.DataFrame({"text": texts}, index=[f"r{k}" for k in range(60)][::-1])
    with ThreadingHTTPServer(("127.0.0.1", 0), Model) as model, querent.serve() as client:
        model.prompts = []
        threading.Thread(target=model.serve_forever, daemon=True).start()
        asking = {"url": f"http://127.0.0.1:{model.server_port}/v1", "model": "small", "prompt": "Polite? {{text}}"}

        trial = client.judge(frame, **asking).trial()
        assert list(trial["answer"]) == ["no", "yes", "no", "yes", "no"]
        assert trial.attrs["expectedTokens"] == pytest.approx(600, rel=0.05)
        with pytest.raises(querent.QuerentError, match="after 20 of 60 rows"):
            client.judge(frame, **asking, tokenCap=200).run()
        with pytest.warns(querent.QuerentWarning, match="1 rows have no guess"):
            frame["judge"] = client.judge(frame, **asking, tokenCap=9000).run()
        model.shutdown()

        assert len(model.prompts) == 65
        assert frame["judge"].fillna(0).tolist() == [0.2, 0.9] * 29 + [0.2, 0]
        study = client.study(frame, budget=40, label="binary", prediction="judge", features=["text"])
        for batch in study.batches():
            study.answer(batch["text"].str.contains("please"))
        assert client.request("GET", f"/studies/{study.id}/policy")["textColumns"] == ["text"]
