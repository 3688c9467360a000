"""Data frames and NumPy's values, as the files and the JSON that Querent reads."""

import json
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ._errors import QuerentError


@dataclass(frozen=True)
class Items:
    """A frame's rows as a CSV file, in which nothing is left to be detected."""

    csv: bytes
    ids: list[str]
    id_column: str
    text_columns: list[str]

    @staticmethod
    def of(frame: pd.DataFrame, wanted: set[str] | None = None) -> "Items":
        """With the wanted columns and levels of the index, or else with all columns."""
        names = [str(name) for name in frame.columns]
        cells = {
            name: _cells(frame.iloc[:, place]) for place, name in enumerate(names) if wanted is None or name in wanted
        }
        if repeated := [name for name in cells if names.count(name) > 1]:
            raise QuerentError(f"Two columns are called {repeated[0]!r}. Rename or drop one.")
        for place, level in enumerate(frame.index.names):
            if wanted and level is not None and str(level) in wanted and str(level) not in cells:
                cells[str(level)] = _cells(pd.Series(frame.index.get_level_values(place)))

        # Ids decide the draws. These are the ones that an upload of the same table would have.
        own = frame.iloc[:, names.index("id")] if names.count("id") == 1 else None
        if own is not None and "id" not in (wanted or ()) and _are_ids(own):
            id_column, ids = "id", [str(cell) for cell in own]
        else:
            id_column, ids = "querent_row", [str(row + 1) for row in range(len(frame))]
        cells[id_column] = pd.Series(ids, dtype=object)
        text = [name for name, column in cells.items() if not pd.api.types.is_numeric_dtype(column)]
        # The line ending makes pandas quote a cell that holds either of its two characters.
        return Items(pd.DataFrame(cells).to_csv(index=False, lineterminator="\r\n").encode(), ids, id_column, text)

    def reading(self) -> dict[str, Any]:
        """The parameters of an upload."""
        # Querent splits a lone name at its commas. The id is always among these, so no other stands alone.
        return {
            "encoding": "utf-8",
            "delimiter": "comma",
            "decimal": "point",
            "headerRow": 1,
            "textColumns": self.text_columns,
        }


def of_arrays(labels: ArrayLike, **parts: tuple[ArrayLike | None, ArrayLike | None]) -> pd.DataFrame:
    """ppi_py's arrays as one table. Each part has the labelled items' array and the unlabelled items'."""
    tables = [_columns("Y", labels), pd.DataFrame()]
    for name, pair in parts.items():
        if (pair[0] is None) != (pair[1] is None):
            raise QuerentError(f"Give both {name} and {name}_unlabeled, or neither.")
        for side, array in enumerate(pair):
            if array is None:
                continue
            part = _columns(name, array)
            if len(tables[side].columns) and len(part) != len(tables[side]):
                suffix = "_unlabeled" * side
                raise QuerentError(f"{name}{suffix} has {len(part)} rows, but should have {len(tables[side])}.")
            tables[side] = pd.concat([tables[side], part], axis=1)
    return pd.concat(tables, ignore_index=True)


def order_of(frame: pd.DataFrame, label: Hashable) -> list[str] | None:
    """The order that an ordered categorical gives its words."""
    kind = frame.dtypes.get(label)
    return listed(kind.categories) if isinstance(kind, pd.CategoricalDtype) and kind.ordered else None


def name_factors(frame: pd.DataFrame, statistics: Any) -> None:
    """A model takes a column of numerals as a quantity, unless it is among its factors, as a categorical should be."""
    categorical = {str(name) for name, kind in frame.dtypes.items() if _has_numbered_classes(kind)}
    for each in statistics or []:
        if (
            factors := [name for name in listed(each.get("columns")) or [] if name in categorical]
        ) and "factors" not in each:
            each["factors"] = factors


def _has_numbered_classes(kind: object) -> bool:
    classes = pd.Series(kind.categories if isinstance(kind, pd.CategoricalDtype) else [], dtype=str)
    return len(classes) > 2 and bool(pd.to_numeric(classes, errors="coerce").notna().all())


def names_in(value: object) -> Iterator[str]:
    """Every word in some options, any of which may name a column."""
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list):
        for part in value:
            yield from names_in(part)
    elif value is not None:
        yield str(value)


def listed(names: Any) -> list[str] | None:
    """One name, or several."""
    if names is None:
        return None
    several = names if pd.api.types.is_list_like(names) else [names]
    # A column of truth values is written as 0 and 1.
    return [str(int(name) if isinstance(name, bool | np.bool_) else name) for name in several]


def plain(value: object) -> Any:
    """The same in Python's own types."""
    return json.loads(to_json(value))


def to_json(value: object) -> str:
    return json.dumps(value, default=_unwrapped)


def _unwrapped(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"Querent cannot take a {type(value).__name__}.")


def _cells(column: "pd.Series[Any]") -> "pd.Series[Any]":
    column = column.reset_index(drop=True)
    is_truth = pd.api.types.is_bool_dtype(column) or pd.api.types.infer_dtype(column) == "boolean"
    return column.astype("boolean").astype("Int8") if is_truth else column


def _are_ids(column: "pd.Series[Any]") -> bool:
    words = pd.Series([str(cell) for cell in column], dtype=object)
    return bool(column.notna().all() and words.is_unique and all(word and word == word.strip() for word in words))


def _columns(name: str, array: ArrayLike) -> pd.DataFrame:
    if isinstance(array, np.ma.MaskedArray):
        array = np.ma.filled(array.astype(float), np.nan)
    table = array.reset_index(drop=True) if isinstance(array, pd.DataFrame) else pd.DataFrame(np.asarray(array))
    if name != "X" and table.shape[1] != 1:
        raise QuerentError(f"{name} must have one number for each item, and has {table.shape[1]}.")
    if name != "X":
        return table.set_axis([name], axis=1)
    return table if isinstance(array, pd.DataFrame) else table.add_prefix("x")
