import numpy as np
import pandas as pd
import pytest

import querent


def week(number, share):
    random = np.random.default_rng(number)
    truth = random.random(400) < share
    judge = np.clip(0.2 + 0.6 * truth + random.normal(0, 0.15, 400), 0, 1)
    return pd.DataFrame({"judge": judge, "team": ["a", "b"] * 200}), pd.Series(truth)


@pytest.mark.filterwarnings("ignore::querent.QuerentWarning")
def test_a_pipeline_adds_each_week_and_reads_the_trend_and_the_alarm():
    with querent.serve() as client:
        alarms = [{"name": "too-many", "above": 0.3}]
        owned = client.monitor("support", budget=100, label="binary", prediction="judge", alarms=alarms)
        token = client.request("POST", "/tokens", {"role": "editor", "monitor": "support", "name": "python"})["token"]
        monitor = querent.connect(client.url, token).monitor("support")

        for number, share in enumerate([0.2, 0.2, 0.7]):
            frame, truth = week(number, share)
            study = monitor.add(frame, f"week-{number}")
            for batch in study.batches():
                assert list(batch.columns) == ["team"]
                study.answer(truth[batch.index])
        assert monitor.add(frame, "week-2").id == study.id

        trend = monitor.trend()
        assert list(trend["labels"]) == [100] * 3
        assert trend.loc["week-2", "value"] == study.estimate().value
        assert trend.loc["week-2", "change_lower"] > 0.3
        assert list(monitor.trend(by="team").loc["week-0"].index) == ["a", "b"]
        assert monitor.estimate("week-2", against=["week-0", "week-1"]).difference.interval.lower > 0.3
        assert [(alarm["state"], alarm["batch"]) for alarm in monitor.alarms()] == [("raised", "week-2")]
        owned.acknowledge("too-many")
        assert monitor.alarms()[0]["state"] == "quiet"

        frame["at"] = pd.date_range("2025-03-30 12:00", periods=400, freq="5min", tz="UTC")
        assert monitor.split(frame, "at", "day") == ["2025-03-30", "2025-03-31"]
        with pytest.raises(querent.QuerentError, match="Give the budget"):
            client.monitor("support", label="binary")
