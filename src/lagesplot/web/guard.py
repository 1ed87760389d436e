"""The gate that every request passes: its Host, its Origin and its key. It also sets the security headers."""

import re
from html import escape
from urllib.parse import urlencode

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from lagesplot.i18n import _, speaking
from lagesplot.web.access import Access
from lagesplot.web.responses import refusal

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_HOST = re.compile(r"(\[[0-9a-f:.]+\]|[^:\[\]]+)(?::\d+)?")
_COOKIE_SECONDS = 30 * 24 * 3600


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self.app, self.access = app, access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        request = Request(scope)
        with speaking(_language_of(request)):
            await (self._turned_away(request) or self.app)(scope, receive, send_with_headers)

    def _turned_away(self, request: Request) -> Response | None:
        if not self._knows_host(request):
            return _refused(request, 403, _("The server is not known by that name. Use the link that it printed."))
        if _is_foreign(request):
            return _refused(request, 403, _("A request from another site is refused."))
        in_link = request.query_params.get("key") if request.url.path == "/" else None
        bearer = request.headers.get("authorization", "").removeprefix("Bearer ")
        role = self.access.role_of(in_link or bearer or request.cookies.get(_cookie_name(request), ""))
        if role is None:
            return _refused(request, 401, _("A key is needed. Open the link or scan the code that the server printed."))
        if in_link:
            return _keeping_key(request, in_link)
        request.state.role = role
        return None

    def _knows_host(self, request: Request) -> bool:
        """A page elsewhere can point a name of its own at this computer. The address that was dialled is safe."""
        match = _HOST.fullmatch(request.headers.get("host", "").lower())
        return match is not None and (match[1] in self.access.names or match[1].strip("[]") == request["server"][0])


def _is_foreign(request: Request) -> bool:
    headers = request.headers
    if "origin" in headers:
        return headers["origin"].lower() != f"{request['scheme']}://{headers['host'].lower()}"
    follows_link = request.method == "GET" and request.url.path == "/"
    return headers.get("sec-fetch-site") in ("cross-site", "same-site") and not follows_link


def _keeping_key(request: Request, key: str) -> Response:
    """The key moves to a cookie, so that it cannot be read off a screen."""
    rest = urlencode([(name, value) for name, value in request.query_params.multi_items() if name != "key"])
    response = RedirectResponse(f"/?{rest}" if rest else "/", 303)
    response.set_cookie(_cookie_name(request), key, _COOKIE_SECONDS, secure=request["scheme"] == "https", httponly=True)
    return response


def _cookie_name(request: Request) -> str:
    return f"lagesplot-{request['server'][1]}"


def _language_of(request: Request) -> str:
    return "sv" if request.headers.get("accept-language", "").lower().startswith("sv") else "en"


def _refused(request: Request, status: int, message: str) -> Response:
    if request["path"].startswith("/api/"):
        return refusal(status, message)
    head = f'<html lang="{_language_of(request)}"><meta name="viewport" content="width=device-width">'
    return HTMLResponse(f"<!doctype html>{head}<title>lagesplot</title><h1>{escape(message)}</h1>", status)
