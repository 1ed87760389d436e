"""The web application: the page's files, the event stream and the JSON routes, behind the guard."""

from functools import cache
from pathlib import Path

import fontpkg_fira_sans
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse
from starlette.routing import Route
from starlette.types import ASGIApp
from xstatic.pkg import leaflet

from lagesplot import render
from lagesplot.i18n import _
from lagesplot.web.access import Access
from lagesplot.web.guard import Guard
from lagesplot.web.office import Office
from lagesplot.web.responses import refusal
from lagesplot.web.routes import alarms, incidents, maps, paper, station

# Stated here, since Windows takes them from its registry, where .js is often plain text.
_MEDIA_TYPES = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
}


def create_app(office: Office, access: Access) -> ASGIApp:
    files = _page_files()

    async def page_file(request: Request) -> Response:
        path = files.get(request["path"])
        if path is None:
            raise HTTPException(404)
        kept = {"Cache-Control": "private, max-age=86400"} if path.suffix == ".ttf" else None
        return Response(_content_of(path), media_type=_MEDIA_TYPES[path.suffix], headers=kept)

    async def events(request: Request) -> Response:
        return StreamingResponse(office.pulse.beats(), media_type="text/event-stream")

    routes = [route for module in (incidents, maps, paper, alarms, station) for route in module.ROUTES]
    app = Starlette(
        routes=[*routes, Route("/api/events", events), Route("/{path:path}", page_file)],
        exception_handlers={404: _no_such_route, 405: _no_such_route},
    )
    app.state.office = office
    return Guard(app, access)


def _page_files() -> dict[str, Path]:
    """Every file that can be fetched, by its address. No path is ever made from a request."""
    static, shared = Path(__file__).with_name("static"), Path(render.__file__).parent
    fonts = Path(fontpkg_fira_sans.ROOT) / "files"
    own = (path for path in static.rglob("*") if path.suffix in _MEDIA_TYPES)
    return {
        "/": static / "index.html",
        **{f"/{path.relative_to(static).as_posix()}": path for path in own},
        **{f"/render/{path.relative_to(shared).as_posix()}": path for path in shared.rglob("*.*s") if _is_code(path)},
        **{f"/leaflet/{name}": Path(leaflet.BASE_DIR) / name for name in ("leaflet.js", "leaflet.css")},
        **{f"/fonts/{style}.ttf": fonts / f"FiraSans-{style}.ttf" for style in ("Regular", "SemiBold")},
    }


@cache
def _content_of(path: Path) -> bytes:
    return path.read_bytes()


def _is_code(path: Path) -> bool:
    return path.suffix in (".js", ".css")


async def _no_such_route(request: Request, error: Exception) -> Response:
    return refusal(404, _("There is nothing at this address, for this method."))
