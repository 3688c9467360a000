"""Builds the wheel (PEP 517 and 427): the package, with the jar of this checkout inside it."""

import base64
import hashlib
import os
import re
import shutil
import subprocess
import sysconfig
import zipfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    version = str(ElementTree.parse(PROJECT / "pom.xml").findtext("{*}version"))
    # The jar holds the PostgreSQL of the system that built it.
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    info = f"querent-{version}.dist-info"
    files = {
        f"querent/{path.name}": path.read_bytes() for path in sorted((HERE / "querent").iterdir()) if path.is_file()
    }
    files["querent/querent.jar"] = _jar().read_bytes()
    files[f"{info}/licenses/LICENSE"] = (PROJECT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = _metadata(version).encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: querent\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = [f"{name},sha256={_digest(content)},{len(content)}\n" for name, content in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()

    wheel = f"querent-{version}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content)
    return wheel


class UnsupportedOperation(Exception):
    """What PEP 517 has a backend raise if it makes no source distribution."""


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("The source is the whole repository. Build a wheel, or install from its git URL.")


def _jar() -> Path:
    if built := os.environ.get("QUERENT_JAR"):
        return Path(built)
    if not (os.environ.get("JAVA_HOME") or shutil.which("javac")):
        raise SystemExit("Building Querent needs a JDK, 17 or later. Install one, or set JAVA_HOME.")
    maven = PROJECT / ("mvnw.cmd" if os.name == "nt" else "mvnw")
    subprocess.run([maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "package"], cwd=PROJECT, check=True)
    return PROJECT / "target" / "querent.jar"


def _metadata(version: str) -> str:
    # Python 3.10 has no TOML reader, and these few fields are plain strings.
    project = (HERE / "pyproject.toml").read_text(encoding="utf-8")

    def strings(key: str) -> list[str]:
        return re.findall(r'"([^"]*)"', re.findall(rf"(?m)^{key} = (.*)$", project)[0])

    fields = {
        "Metadata-Version": ["2.4"],
        "Name": strings("name"),
        "Version": [version],
        "Summary": strings("description"),
        "License-Expression": strings("license"),
        "License-File": ["LICENSE"],
        "Requires-Python": strings("requires-python"),
        "Requires-Dist": strings("dependencies"),
    }
    return "".join(f"{field}: {value}\n" for field, values in fields.items() for value in values)


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
