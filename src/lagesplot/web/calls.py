"""Turns a plain function into a route: checks the role and the size, runs it in a thread, and explains a failure."""

import logging
from collections.abc import AsyncIterator, Callable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response
from starlette.routing import Route

from lagesplot.errors import InputError, OutsideError
from lagesplot.files import MEGABYTE, cause_of
from lagesplot.i18n import _
from lagesplot.incident.limits import clean_name, required
from lagesplot.web.access import ADMIN, VIEW, WRITE, allows
from lagesplot.web.fields import Fields
from lagesplot.web.office import Office
from lagesplot.web.responses import as_json, refusal
from lagesplot.web.room import Room

LARGEST_ATTACHMENTS = 25 * MEGABYTE  # of one diary line, together
LARGEST_UPLOAD = 1000 * MEGABYTE
_LARGEST_JSON = LARGEST_ATTACHMENTS * 4 // 3 + MEGABYTE  # attachments come as base64


@dataclass(frozen=True)
class Call:
    office: Office
    role: str
    path: dict[str, str]
    fields: Fields  # the JSON body of a POST, else the query
    upload: Path | None = None  # the body of a PUT, alone in a folder

    @property
    def room(self) -> Room:
        return self.office.room(self.path["file"])

    @property
    def by(self) -> str:
        return required(clean_name(self.fields.needed_text("by")), _("Give your name. It goes in the diary."))

    def number(self, name: str) -> int:
        return Fields(self.path).needed_whole(name)


Handler = Callable[[Call], object]


def get(path: str, handler: Handler) -> Route:
    return _route("GET", path, VIEW, handler)


def post(path: str, handler: Handler) -> Route:
    return _route("POST", path, WRITE, handler)


def put(path: str, handler: Handler) -> Route:
    return _route("PUT", path, ADMIN, handler)


def _route(method: str, path: str, needed: str, handler: Handler) -> Route:
    async def endpoint(request: Request) -> Response:
        if not allows(request.state.role, needed):
            return refusal(403, _("Your link does not allow this. Ask for one that does."))
        try:
            return await _answer(request, handler)
        except HTTPException as error:
            return refusal(error.status_code, error.detail)
        except InputError as error:
            return refusal(400, str(error))
        except OutsideError as error:
            return refusal(503, str(error))
        except ClientDisconnect:
            return Response(status_code=400)
        except OSError as error:
            return refusal(503, _("The server's disk refused: {cause}.").format(cause=cause_of(error)))
        except Exception as error:
            logging.getLogger(__name__).error("%s %s: %r", method, path, error)
            return refusal(500, _("lagesplot met a fault of its own: {fault}").format(fault=repr(error)))

    return Route(f"/api{path}", endpoint, methods=[method])


async def _answer(request: Request, handler: Handler) -> Response:
    def run(fields: Fields, upload: Path | None = None) -> Response:
        result = handler(Call(request.app.state.office, request.state.role, request.path_params, fields, upload))
        packs = "gzip" in request.headers.get("accept-encoding", "")
        return result if isinstance(result, Response) else as_json(result, packs=packs)

    if request.method == "POST":
        body = b"".join([chunk async for chunk in _body(request, _LARGEST_JSON, LARGEST_ATTACHMENTS)])
        return await run_in_threadpool(lambda: run(Fields.from_json(body)))
    query = Fields(dict(request.query_params))
    if request.method != "PUT":
        return await run_in_threadpool(run, query)
    with TemporaryDirectory(prefix="lagesplot-") as folder:
        upload = Path(folder) / "upload"
        with upload.open("wb") as file:
            async for chunk in _body(request, LARGEST_UPLOAD, LARGEST_UPLOAD):
                file.write(chunk)
        return await run_in_threadpool(run, query, upload)


async def _body(request: Request, limit: int, stated: int) -> AsyncIterator[bytes]:
    too_large = HTTPException(
        413, _("The upload is larger than the limit of {limit} MB.").format(limit=stated // MEGABYTE)
    )
    if int(request.headers.get("content-length", 0)) > limit:
        raise too_large
    size = 0
    async for chunk in request.stream():
        size += len(chunk)
        if size > limit:
            raise too_large
        yield chunk
