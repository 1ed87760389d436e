"""The kinds of answer: JSON, a refusal and a file."""

import gzip
import json
import re
from urllib.parse import quote

from starlette.responses import Response

_WORTH_PACKING = 100_000  # bytes; a basemap or a long diary would be slow on a field network
_PICTURES = {b"\x89PNG\r\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


def as_json(value: object, status: int = 200, packs: bool = False) -> Response:
    text = json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    content = text.encode(errors="replace")
    if packs and len(content) > _WORTH_PACKING:
        return Response(gzip.compress(content, 1), status, {"Content-Encoding": "gzip"}, "application/json")
    return Response(content, status, media_type="application/json")


def refusal(status: int, message: str) -> Response:
    return as_json({"error": message}, status)


def as_file(name: str, content: bytes, show_pdf: bool = False) -> Response:
    """A picture is shown. All else is a download, so that nothing in it runs as a part of this site."""
    shown = next((kind for start, kind in _PICTURES.items() if content.startswith(start)), None)
    policy = "sandbox; default-src 'none'; style-src 'unsafe-inline'"
    if show_pdf and content.startswith(b"%PDF-"):
        shown, policy = "application/pdf", "script-src 'none'"  # browsers will not show a PDF in a sandbox
    disposition = f"{'inline' if shown else 'attachment'}; filename*=UTF-8''{quote(name, safe='')}"
    headers = {"Content-Disposition": disposition, "Content-Security-Policy": f"{policy}; frame-ancestors 'none'"}
    return Response(content, headers=headers, media_type=shown or "application/octet-stream")


def file_stem(text: str) -> str:
    """A name that every file system takes."""
    return "-".join(re.findall(r"\w+", text.lower()))[:60]
