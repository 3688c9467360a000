import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def frame():
    """Simulated: a judge's probability for each item, and a label for a random quarter of them."""
    random = np.random.default_rng(1)
    judge = random.beta(0.5, 0.5, 1000)
    truth = (random.random(1000) < judge).astype(int)
    human = np.where(np.arange(1000) < 250, truth, np.nan)
    return pd.DataFrame({"judge": judge, "truth": truth, "human": human, "system": ["A", "<b>B, é</b>"] * 500})
