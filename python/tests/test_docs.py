import os
import re
import shutil
from pathlib import Path

PROJECT = Path(os.environ.get("QUERENT_CHECKOUT") or Path(__file__).parents[2])


def test_the_guides_examples_run(tmp_path, monkeypatch, capsys):
    shutil.copytree(PROJECT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    guide = (PROJECT / "docs/guides/python.md").read_text(encoding="utf-8")

    exec("\n".join(re.findall(r"(?ms)^```python\n(.*?)^```", guide)), {})

    assert capsys.readouterr().out.count("From 300 labels") == 2
