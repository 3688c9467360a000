"""Requests that wait out a 202, and are sent again where that is safe."""

import http.client
import json
import time
import urllib.error
import urllib.parse
import urllib.request
import uuid
from collections.abc import Mapping
from typing import Any

from ._errors import QuerentError
from ._frames import to_json

_LOOPBACK = ("127.0.0.1", "::1", "localhost")
_CONNECTION_ATTEMPTS = 6


class Connection:
    def __init__(self, url: str, token: str, timeout: float) -> None:
        address = urllib.parse.urlsplit(url)
        if address.scheme not in ("http", "https") or not address.hostname:
            raise QuerentError(f"{url!r} is no address such as http://127.0.0.1:8080.")
        self.url = url.rstrip("/").removesuffix("/api/v1")
        self.timeout = timeout
        self._token = token.strip()
        proxies = urllib.request.ProxyHandler({} if address.hostname in _LOOPBACK else None)
        self._opener = urllib.request.build_opener(proxies, _NoRedirects)

    def send(self, method: str, path: str, body: object, query: Mapping[str, object]) -> Any:
        request = self._request(method, path, body, query)
        deadline = time.monotonic() + self.timeout
        failures = 0
        while True:
            try:
                status, pause, answer = self._exchange(request)
            except (OSError, http.client.HTTPException) as lost:
                failures += 1
                if failures == _CONNECTION_ATTEMPTS or time.monotonic() > deadline:
                    raise QuerentError(f"Querent cannot be reached at {self.url}: {lost}") from lost
                time.sleep(0.1 * 2**failures)
                continue
            problem = answer if status >= 300 and isinstance(answer, dict) else {}
            passes = status in (429, 502, 503, 504) or problem.get("type") == "/problems/request-in-progress"
            waits = passes or (status == 202 and method == "GET")
            if waits and time.monotonic() + pause < deadline:
                time.sleep(pause)
            elif status >= 300:
                raise QuerentError(problem.get("detail", f"{self.url} answered with the status {status}."), problem)
            elif waits:
                raise QuerentError(f"The answer was not ready after {self.timeout:g} seconds. Ask again later.")
            else:
                return answer

    def _request(self, method: str, path: str, body: object, query: Mapping[str, object]) -> urllib.request.Request:
        headers = {"Authorization": f"Bearer {self._token}", "Accept": "application/json"}
        if method == "POST":
            # With the same key, a request whose answer was lost is not carried out twice.
            headers["Idempotency-Key"] = str(uuid.uuid4())
        if body is not None:
            headers["Content-Type"] = "application/octet-stream" if isinstance(body, bytes) else "application/json"
        given = {name: str(v).lower() if isinstance(v, bool) else v for name, v in query.items() if v is not None}
        url = f"{self.url}/api/v1{path}" + "?" * bool(given) + urllib.parse.urlencode(given, doseq=True)
        content = body if body is None or isinstance(body, bytes) else to_json(body).encode()
        return urllib.request.Request(url, content, headers, method=method)

    def _exchange(self, request: urllib.request.Request) -> tuple[int, float, Any]:
        try:
            reply = self._opener.open(request, timeout=self.timeout)
        except urllib.error.HTTPError as refusal:
            reply = refusal
        with reply:
            content = reply.read()
        pause = reply.headers.get("Retry-After", "")
        is_json = content and "json" in reply.headers.get("Content-Type", "")
        return reply.status, int(pause) if pause.isdigit() else 1, json.loads(content) if is_json else content or None


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """urllib would carry the token along, to any host."""

    def redirect_request(self, *details: object, **more: object) -> None:
        return None
