"""Finds Java and the jar."""

import os
import shutil
from pathlib import Path

from ._errors import JavaNotFoundError, QuerentError

_NEEDS_JAVA = "Querent needs Java, 17 or later. Install a JDK, and put it on the PATH or set JAVA_HOME."


def command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = (home and shutil.which("java", path=str(Path(home, "bin")))) or shutil.which("java")
    if not java:
        raise JavaNotFoundError(_NEEDS_JAVA)
    return [java, "-jar", str(_jar())]


def environment() -> dict[str, str]:
    # Java reads its arguments in the locale's encoding, and a container's is often ASCII.
    return dict(os.environ, LC_ALL="C.UTF-8") if os.name == "posix" else dict(os.environ)


def failure(output: str) -> QuerentError:
    """For a run that ended with no answer."""
    if "UnsupportedClassVersionError" in output or "Unable to locate a Java Runtime" in output:
        return JavaNotFoundError(_NEEDS_JAVA)
    return QuerentError(output.strip()[-2000:] or "Querent ended without an answer.")


def _jar() -> Path:
    package = Path(__file__).resolve().parent
    named = os.environ.get("QUERENT_JAR")
    places = [Path(named).resolve()] if named else [package / "querent.jar", package.parents[1] / "target/querent.jar"]
    for place in places:
        if place.is_file():
            return place
    raise QuerentError(f"There is no {places[-1]}. Install the wheel, or build the jar with ./mvnw package.")
