"""The interactive map: one HTML file that needs no network."""

import json
import re
from pathlib import Path
from typing import NamedTuple

import folium
from xstatic.pkg import leaflet

from lagesplot.incident.situation import Situation
from lagesplot.render.map.browser import SCRIPTS
from lagesplot.render.map.html_content import page_content
from lagesplot.render.marks.browser import SCRIPT as DECORATION
from lagesplot.render.options import PrintOptions

_MODULES = (DECORATION, *(SCRIPTS / f"{name}.js" for name in ("layers", "room", "arrange", "position", "page")))
_POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:"


class WebPage(NamedTuple):
    html: str
    notes: list[str]  # for the user


def to_html(situation: Situation, options: PrintOptions, sketch: bool = False) -> WebPage:
    content, notes = page_content(situation, options, sketch)
    chart = folium.Map(tiles=None, max_zoom=22, zoom_snap=0.25, attribution_control=False)
    chart.default_js, chart.default_css, chart.glyphicons_css = [], [], ""  # all of them are on the internet
    # folium reads all that it is given as a template, so scripts and users' text go in after it has run.
    before_head, after_head = chart.get_root().render().split("<head>", 1)
    body, end = after_head.rsplit("</html>", 1)
    data = json.dumps(content, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    script = (
        f"{_joined_modules()}\nshowSheet(L, {chart.get_name()}, JSON.parse(document.getElementById('sheet').text));"
    )
    parts = [
        before_head.replace("<html>", '<html lang="sv">'),
        f"<head>{_head()}",
        body,
        f'<script id="sheet" type="application/json">{data}</script>',
        f'<script type="module">{script}</script>',
        f"</html>{end}",
    ]
    return WebPage("\n".join(parts), notes)


def _head() -> str:
    library = Path(leaflet.BASE_DIR)
    # Leaflet's pictures are of controls that the page does not use, and its source map is not in the file.
    style = re.sub(r"url\([^)]*\)", "none", _read(library / "leaflet.css"))
    script = re.sub(r"//# sourceMappingURL=.*", "", _read(library / "leaflet.js"))
    return f"""<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<link rel="icon" href="data:,">
<style>{style}{_read(SCRIPTS / "map.css")}{_read(SCRIPTS / "page.css")}</style>
<script>{script}</script>"""


def _joined_modules() -> str:
    """As one module, since a page that is opened from a file may not import."""
    return "\n".join(re.sub(r"^import .*\n", "", _read(path), flags=re.MULTILINE) for path in _MODULES)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")
