"""A private service, which ends with the Python that started it."""

import atexit
import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from . import _java
from ._client import Client
from ._errors import QuerentError

_START_SECONDS = 600
_STOP_SECONDS = 60
# These could open the service to the network, or point it at somebody's database.
_FOREIGN_SETTINGS = ("SPRING_", "SERVER_", "MANAGEMENT_", "QUERENT_ADMIN_TOKEN", "QUERENT_PUBLIC_URL")
# The service is its user's own, so it may call a model that runs on the same machine.
_DEFAULT_SETTINGS = {"QUERENT_OUTGOING_ALLOW": "127.0.0.1,::1"}

_running: dict[Path, "_Service"] = {}


def serve(folder: str | os.PathLike[str] | None = None) -> Client:
    """Starts a service on a free port of this machine alone, and gives its client.

    The studies and their labels are kept in `folder`, and are there again the next time. With no folder, they are gone
    once the client is closed. If this Python serves the folder already, that service is used.
    """
    place = Path(folder or tempfile.mkdtemp(prefix="querent-")).expanduser().resolve()
    if place in _running and _running[place].process.poll() is not None:
        _running[place].stop()
    if place not in _running:
        _running[place] = _Service(place, is_kept=bool(folder))
    return _running[place].client


class _Service:
    def __init__(self, folder: Path, is_kept: bool) -> None:
        self._folder = folder
        self._is_kept = is_kept
        settings = ["--server.address=127.0.0.1", "--server.port=0", f"--querent.data-dir={folder}"]
        command = [*_java.command(), "serve", "--until-input-ends", *settings]
        self._log_folder = Path(tempfile.mkdtemp(prefix="querent-log-"))
        with (self._log_folder / "log").open("ab") as log:
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                cwd=self._log_folder,
                env=_DEFAULT_SETTINGS
                | {name: v for name, v in _java.environment().items() if not name.startswith(_FOREIGN_SETTINGS)},
                # To interrupt a cell must not stop the service.
                start_new_session=True,
            )
        atexit.register(self.stop)
        try:
            url, sign_in = self._await_start()
        except BaseException:
            self.stop()
            raise
        self.client = Client(url, (folder / "admin-token").read_text(encoding="utf-8").strip())
        self.client.sign_in_url = sign_in
        self.client._stop = self.stop

    def stop(self) -> None:
        atexit.unregister(self.stop)
        if _running.get(self._folder) is self:
            del _running[self._folder]
        if self.process.stdin:
            self.process.stdin.close()
        # A forked worker may hold the pipe open. On Windows, to terminate is to kill.
        if os.name == "posix":
            self.process.terminate()
        try:
            self.process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        for folder in [self._log_folder] + [self._folder] * (not self._is_kept):
            shutil.rmtree(folder, ignore_errors=True)

    def _await_start(self) -> tuple[str, str]:
        deadline = time.monotonic() + _START_SECONDS
        while time.monotonic() < deadline:
            has_ended = self.process.poll() is not None
            said = (self._log_folder / "log").read_text(encoding="utf-8", errors="replace")
            if ready := re.search(r"Querent is ready at (\S+)\s+Sign in .*: (\S+)\s", said):
                return ready[1], ready[2]
            if has_ended:
                raise _java.failure(said)
            time.sleep(0.1)
        raise QuerentError(f"The service did not start within {_START_SECONDS} seconds.")
