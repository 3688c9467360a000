import numpy as np
import pandas as pd
import pytest

import querent


@pytest.mark.filterwarnings("ignore::querent.QuerentWarning")
def test_a_study_spends_a_sum_that_can_be_raised_and_an_expert_reviews_it():
    random = np.random.default_rng(1)
    frame = pd.DataFrame({"minutes": random.integers(1, 4, 900)})
    truth = pd.Series(random.random(900) < 0.2)
    crowd = truth | (random.random(900) < 0.3)
    with querent.serve() as client:
        for most in (400, 800):
            study = client.study(frame, label="binary", seed=1, cost={"column": "minutes"}, maxCost=most)
            for batch in study.batches():
                study.answer(crowd[batch.index])
            assert most - 3 < study.status()["spent"] <= most

        review = study.review("expert", budget=200, seed=1)
        for batch in review.batches():
            review.answer(truth[batch.index])
        assert review.estimate().interval.upper < study.estimate().interval.lower


def test_a_backtest_takes_sums_of_money():
    frame = pd.DataFrame({"truth": np.arange(400) % 2, "minutes": 1 + np.arange(400) % 3})

    found = querent.backtest(frame, label="truth", max_cost=[90, 200], trials=3, study={"cost": {"column": "minutes"}})

    assert 197 < found.to_frame().loc[("default", 200), "meanCost"] <= 200
