from collections.abc import Mapping
from typing import Any


class QuerentError(Exception):
    """A refusal, in Querent's own words. `problem` is the whole RFC 9457 answer, where there was one."""

    def __init__(self, message: str, problem: Mapping[str, Any] | None = None) -> None:
        super().__init__(message)
        self.problem = dict(problem or {})
        self.status: int | None = self.problem.get("status")
        self.code: str | None = self.problem.get("code")


class JavaNotFoundError(QuerentError):
    """There is no Java that can run Querent."""


class QuerentWarning(UserWarning):
    """Something that the reader of a result should know."""
