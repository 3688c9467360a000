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
