"""Small map files and a map server for tests, and a way to look at the ground that they give."""

import io
import json
import sqlite3
import threading
import zlib
from contextlib import closing, contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from xml.sax.saxutils import quoteattr

from PIL import Image, ImageColor

from lagesplot.coords.grids import RT90
from lagesplot.render.drawing import Group, Page, box_ring
from lagesplot.render.ground import style
from lagesplot.render.ground.draw import draw_ground
from lagesplot.render.ground.view import View
from lagesplot.render.pdf import to_pdf
from lagesplot.render.raster import to_images

SIDE = 160  # millimetres
WATER, LAND, UNMAPPED = map(ImageColor.getrgb, (style.WATER_FILL, style.LAND, style.UNMAPPED))


class Look:
    """The ground around a position, rendered as a reader of the PDF sees it."""

    def __init__(self, lat, lon, scale, fax=False, dpi=100):
        self.view = View(RT90, *RT90.to_grid(lat, lon), scale, (0, 0, SIDE, SIDE))
        self.ground = draw_ground(self.view, fax)
        self.names = [name.text for name in self.ground.names]
        page = Page(SIDE, SIDE, [Group(self.ground.items, clip=[box_ring(*self.view.frame)])])
        [image] = to_images(to_pdf([page]), dpi)
        self.image = image.convert("RGB")

    def pixel(self, lat, lon):
        x, y = self.view.to_paper(lat, lon)
        assert 0 < x < SIDE and 0 < y < SIDE
        return int(x / SIDE * self.image.width), int((1 - y / SIDE) * self.image.height)

    def colour(self, lat, lon):
        return self.image.getpixel(self.pixel(lat, lon))

    def strongest(self, lat, lon):
        """Which of red, green and blue stands out there, if any."""
        colour = self.colour(lat, lon)
        return "RGB"[colour.index(max(colour))] if max(colour) - min(colour) > 100 else None


def write_osm(path, ways=(), nodes=(), bounds=None):
    """Ways are (tags, [(lat, lon), …]), nodes are (tags, (lat, lon)), and bounds are south, west, north, east."""
    tags_at = {point: {} for _, points in ways for point in points} | {point: tags for tags, point in nodes}
    ids = {point: number for number, point in enumerate(tags_at, 1)}

    def tagged(tags):
        return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in tags.items())

    lines = ['<?xml version="1.0" encoding="UTF-8"?>', '<osm version="0.6">']
    if bounds:
        lines.append('<bounds minlat="{}" minlon="{}" maxlat="{}" maxlon="{}"/>'.format(*bounds))
    lines += [f'<node id="{ids[p]}" lat="{p[0]:.7f}" lon="{p[1]:.7f}">{tagged(tags_at[p])}</node>' for p in ids]
    for number, (tags, points) in enumerate(ways, 1):
        references = "".join(f'<nd ref="{ids[point]}"/>' for point in points)
        lines.append(f'<way id="{number}">{references}{tagged(tags)}</way>')
    Path(path).write_text("\n".join([*lines, "</osm>"]), encoding="utf-8")
    return path


def pbf_with_a_village(name, lat, lon):
    """The smallest file in OpenStreetMap's binary format: a header block, and a block with one node."""

    def varint(value):
        return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + varint(value >> 7)

    def message(*fields):
        return b"".join(
            varint(key << 3) + varint(value)
            if isinstance(value, int)
            else varint(key << 3 | 2) + varint(len(value)) + value
            for key, value in fields
        )

    def block(kind, content):
        blob = message((2, len(content)), (3, zlib.compress(content)))
        header = message((1, kind), (3, len(blob)))
        return len(header).to_bytes(4) + header + blob

    words = message(*((1, word.encode()) for word in ("", "place", "village", "name", name)))
    node = message((1, 2), (2, b"\1\3"), (3, b"\2\4"), (8, 2 * round(lat * 1e7)), (9, 2 * round(lon * 1e7)))
    data = message((1, words), (2, message((1, node))))
    return block(b"OSMHeader", message((4, b"OsmSchema-V0.6"))) + block(b"OSMData", data)


def ring(lat, lon, radius):
    """A square, anticlockwise, that is about as wide on the ground as it is high."""
    corners = [(-1, -1), (-1, 1), (1, 1), (1, -1), (-1, -1)]
    return [(lat + north * radius, lon + east * radius * 1.8) for north, east in corners]


def write_vectors(path, rows, crs=3006, **options):
    """Rows are (columns, shapely geometry)."""
    import geopandas

    columns, shapes = zip(*rows, strict=True)
    geopandas.GeoDataFrame(list(columns), geometry=list(shapes), crs=crs).to_file(path, **options)
    return path


def write_geojson(path, geometry, encoding="utf-8", crs=None, **properties):
    feature = {"type": "Feature", "properties": properties, "geometry": geometry.__geo_interface__}
    collection = {"type": "FeatureCollection", **({"crs": crs} if crs else {}), "features": [feature]}
    Path(path).write_text(json.dumps(collection, ensure_ascii=False), encoding=encoding)
    return path


def png(colour):
    content = io.BytesIO()
    Image.new("RGB", (256, 256), colour).save(content, "PNG")
    return content.getvalue()


def write_mbtiles(path, tiles, **metadata):
    """Tiles are {(zoom, x, y): content}, with y counted from the north."""
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE TABLE metadata (name, value)")
        database.execute("CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)")
        database.executemany("INSERT INTO metadata VALUES (?, ?)", metadata.items())
        rows = [(zoom, x, 2**zoom - 1 - y, content) for (zoom, x, y), content in tiles.items()]
        database.executemany("INSERT INTO tiles VALUES (?, ?, ?, ?)", rows)
    return path


@contextmanager
def map_server(answer):
    """A server on loopback. `answer(path)` gives content or a status. Gives its address and the requests it gets."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self)
            content = answer(self.path)
            with suppress(ConnectionError):  # the client may have given up
                self.send_response(content if isinstance(content, int) else 200)
                self.end_headers()
                self.wfile.write(b"" if isinstance(content, int) else content)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}", requests
        finally:
            server.shutdown()
