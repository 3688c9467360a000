import numpy as np
import pandas as pd
import pytest

import querent


def test_a_frame_a_file_and_arrays_give_the_same_estimate(frame, tmp_path):
    frame.to_csv(tmp_path / "items.csv", index=False)
    Y, Yhat = frame["truth"].to_numpy()[:250], frame["judge"].to_numpy()

    found = querent.estimate(frame, label="human", prediction="judge")

    assert found.interval.lower < frame["truth"].mean() < found.interval.upper
    assert found.standard_error < Y.std() / np.sqrt(250)
    assert found == querent.estimate(tmp_path / "items.csv", label="human", prediction="judge")
    assert found == querent.estimate(Y, Yhat[:250, None], Yhat[250:])
    assert found == querent.estimate(Y=Y.astype(bool), Yhat=Yhat[:250], Yhat_unlabeled=Yhat[250:])


def test_any_index_names_and_missing_values_will_do(frame):
    odd = frame.assign(human=frame["human"].astype("boolean"), id=7).rename(columns={"judge": 3, "human": "-a, é"})
    odd.index = pd.MultiIndex.from_arrays([[0] * 1000, odd.pop("system")], names=[None, "system"])

    found = querent.estimate(odd, label="-a, é", prediction=3, by="system", seed=np.int64(0), level=np.float64(0.95))

    assert found == querent.estimate(frame, label="human", prediction="judge", by="system")


def test_groups_their_difference_and_a_gate_show_as_a_table(frame):
    other = "<b>B, é</b>"

    found = querent.estimate(
        frame, label="human", prediction="judge", by="system", contrast=[other, "A"], at_least=-0.5
    )

    assert found.gate == "holds"
    assert found.gate
    assert found.difference.value == pytest.approx(found.groups[other].value - found.groups["A"].value)
    assert set(found.to_frame().index) == {"mean", "A", other, f"{other} - A"}
    assert "<table" in found._repr_html_()
    assert "<b>" not in found._repr_html_()


def test_an_ordered_categorical_gives_its_order(frame):
    words = pd.Categorical(frame["human"].map({0: "wrong", 1: "fine"}), ["wrong", "fine"], ordered=True)

    assert querent.estimate(frame.assign(human=words), label="human").value == pytest.approx(frame["human"].mean())


def test_a_mask_hides_a_label_and_a_failed_gate_is_false(frame):
    masked = np.ma.array(frame["human"].fillna(-99), mask=frame["human"].isna())

    found = querent.estimate(Y=masked, at_least=0.9)

    assert (found.labels, found.gate, bool(found.gate)) == (250, "fails", False)


def test_truth_values_name_groups(frame):
    found = querent.estimate(frame.assign(sure=frame["judge"] > 0.5), label="human", by="sure", contrast=[True, False])

    assert found.difference.interval.lower > 0


def test_numbered_categories_do_not_pass_for_a_quantity(frame):
    arms = frame.assign(arm=pd.Categorical(frame.index % 3))

    found = querent.estimate(arms, label="human", statistic={"type": "linear_regression", "columns": ["arm"]})

    assert list(found.coefficients) == ["(intercept)", "arm=1", "arm=2"]


def test_a_regression_takes_ppi_arrays():
    random = np.random.default_rng(2)
    X = random.normal(size=(2000, 2))
    Yhat = X @ [2.0, -1.0]
    Y = Yhat[:200] + random.normal(size=200)

    found = querent.estimate(Y, Yhat[:200], Yhat[200:], X=X[:200], X_unlabeled=X[200:], statistic="linear_regression")

    assert found.to_frame()["value"][["x0", "x1"]].tolist() == pytest.approx([2, -1], abs=0.25)


def test_a_backtest_gives_a_row_for_each_method_and_budget(frame):
    found = querent.backtest(frame, label="truth", prediction="judge", budget=np.array([50, 80]), trials=3)

    assert found.truth == pytest.approx(frame["truth"].mean())
    assert len(found.to_frame()) == 8
    assert "coverage" in found._repr_html_()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"label": "humna"}, "label: there is no column 'humna'.*'human'"),
        ({"label": "human", "level": 95}, "^level: The level is a share"),
        ({"label": "system"}, "with values"),
        ({"label": "human", "alpha": 0.1}, "Unknown option: 'alpha"),
        ({}, "label="),
    ],
)
def test_a_refusal_is_raised_in_its_own_words(frame, options, words):
    with pytest.raises(querent.QuerentError, match=words):
        querent.estimate(frame, **options)


def test_arrays_of_different_lengths_are_refused():
    with pytest.raises(querent.QuerentError, match="Yhat has 3 rows, but should have 2"):
        querent.estimate([0, 1], [0, 1, 1], [1, 1])


def test_a_warning_is_issued(frame):
    with pytest.warns(querent.QuerentWarning, match="no prediction that can be read"):
        querent.estimate(
            frame.assign(judge=frame["judge"].mask(frame.index % 9 == 0)), label="human", prediction="judge"
        )


def test_it_says_so_where_there_is_no_java(frame, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)

    with pytest.raises(querent.JavaNotFoundError, match="17 or later"):
        querent.estimate(frame, label="human")
