import base64
import io
import math
import threading
import time
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest
import rasterio
import shapely
from PIL import Image
from pyproj import Transformer
from support.basemaps import LAND, UNMAPPED, Look, map_server, png, write_geojson, write_mbtiles, write_osm
from support.commands import run

from lagesplot.coords.grids import SWEREF
from lagesplot.render.ground.browser import ground_layers
from lagesplot.station.basemaps import remote

# The north-west corner of a tile, in Småland.
ZOOM, X, Y = 13, 4428, 2500
LON = X / 2**ZOOM * 360 - 180
LAT = math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * Y / 2**ZOOM))))
# Ten metres, or a millimetre at 1:10 000, from that corner.
QUARTERS = [(LAT + north * 9e-5, LON + east * 17e-5) for north in (1, -1) for east in (-1, 1)]
EXPECTED = ["R", "G", "B", "B"]


def colour_of(is_north, is_west):
    return ("red" if is_west else "lime") if is_north else "blue"


def seen(scale=10_000):
    look = Look(LAT, LON, scale)
    return [look.strongest(*point) for point in QUARTERS], look.ground


def tile(zoom, x, y):
    return png(colour_of(y < Y * 2 ** (zoom - ZOOM), x < X * 2 ** (zoom - ZOOM)))


def xyz(path):
    return tile(*map(int, urlsplit(path).path.removesuffix(".png").split("/")[1:]))


def four_tiles(**metadata):
    return write_mbtiles(
        "k.mbtiles", {(ZOOM, x, y): tile(ZOOM, x, y) for x in (X - 1, X) for y in (Y - 1, Y)}, **metadata
    )


def write_geotiff(bands, colormap=None, **options):
    """400 by 400 pixels of 5 m around the corner."""
    north, east = SWEREF.to_grid(LAT, LON)
    options = {"crs": "EPSG:3006", "transform": rasterio.Affine(5, 0, east - 1000, 0, -5, north + 1000)} | options
    with rasterio.open("o.tif", "w", "GTiff", 400, 400, len(bands), dtype=bands.dtype, **options) as file:
        file.write(bands)
        if colormap:
            file.write_colormap(1, colormap)
    return "o.tif"


def quartered():
    numbers = np.full((400, 400), 2, np.uint8)
    numbers[:200, :200], numbers[:200, 200:] = 0, 1
    return numbers


def test_mbtiles_lie_true_on_the_sheet():
    run("basemap", "add", four_tiles(attribution='<a href="x">&copy; Kommunen</a>'))
    colours, ground = seen()
    assert colours == EXPECTED
    assert "© Kommunen" in ground.credits and not ground.coarse


def test_a_picture_shows_where_it_ends_at_a_small_scale():
    run("basemap", "add", four_tiles())
    look = Look(LAT, LON, 100_000)
    assert look.strongest(LAT - 0.01, LON) == "B" and look.colour(LAT - 0.04, LON) == UNMAPPED
    assert "Kartan slutar här" in look.names


@pytest.mark.parametrize("fax", [False, True])
def test_a_picture_hides_the_names_under_it_but_not_a_plain_layer(fax):
    run("basemap", "add", write_osm("o.osm", nodes=[({"place": "village", "name": "Under"}, (LAT + 0.004, LON))]))
    run("basemap", "add", write_geojson("p.geojson", shapely.Point(LON, LAT - 0.003), namn="Över"))
    run("basemap", "add", four_tiles())
    look = Look(LAT, LON, 10_000, fax)
    assert look.names == ["Över"] and max(look.colour(LAT - 0.003, LON)) < 160


def test_vector_tiles_are_refused():
    write_mbtiles("v.mbtiles", {(ZOOM, X, Y): b"\x1f\x8b\x08"}, format="pbf")
    assert "Vector tiles" in run("basemap", "add", "v.mbtiles", code=1).stderr


@pytest.mark.parametrize("kind", ["colours", "palette", "16 bits", "no system"])
def test_a_geotiff_lies_true_on_the_sheet(kind):
    bands = np.stack([quartered() == band for band in range(3)]).astype(np.uint8) * 255
    if kind == "palette":
        write_geotiff(quartered()[None], {0: (255, 0, 0), 1: (0, 255, 0), 2: (0, 0, 255)})
    else:
        write_geotiff(
            bands.astype(np.uint16) * 40 if kind == "16 bits" else bands,
            crs=None if kind == "no system" else "EPSG:3006",
        )
    run("basemap", "add", "o.tif")
    assert seen()[0] == EXPECTED
    assert Look(LAT, LON, 25_000).colour(LAT + 0.012, LON) == UNMAPPED


def test_a_picture_without_a_place_is_refused():
    Image.new("RGB", (10, 10)).save("foto.tif")
    assert "does not say where it lies" in run("basemap", "add", "foto.tif", code=1).stderr


def test_a_picture_is_reduced_to_lines_for_a_fax():
    noise = np.random.default_rng(1).integers(120, 200, (1, 400, 400), np.uint8)
    noise[:, 200] = 0
    run("basemap", "add", write_geotiff(noise))
    look = Look(LAT, LON, 10_000, fax=True, dpi=200)
    black = np.asarray(look.image.convert("L")) < 128
    x, y = look.pixel(LAT, LON)
    assert black[y - 5 : y + 6, x - 50 : x + 50].any(axis=0).all() and black.mean() < 0.05


def test_the_browser_gets_a_picture_with_its_bounds():
    run("basemap", "add", four_tiles())
    layers = ground_layers((LON - 0.01, LAT - 0.005, LON + 0.01, LAT + 0.005), 20_000)["layers"]
    [layer] = [layer for layer in layers if "picture" in layer]
    assert np.allclose(layer["bounds"], [[LAT - 0.005, LON - 0.01], [LAT + 0.005, LON + 0.01]])
    red, green, *_ = Image.open(io.BytesIO(base64.b64decode(layer["picture"].split(",")[1]))).getpixel((5, 5))
    assert red > green + 100


def test_xyz_tiles_are_cached_for_when_the_server_is_gone():
    with map_server(xyz) as (address, requests):
        run("basemap", "add", address + "/{z}/{x}/{y}.png")
        assert seen()[0] == EXPECTED
        asked = len(requests)
        seen()
        assert len(requests) == asked
    colours, ground = seen()
    assert (colours, ground.notes) == (EXPECTED, [])


def test_old_tiles_are_renewed_but_serve_if_they_cannot_be(monkeypatch):
    monkeypatch.setattr(remote, "FRESH_SECONDS", 0)
    answers = [lambda path: png("blue")]
    with map_server(lambda path: answers[-1](path)) as (address, _):
        run("basemap", "add", address + "/{z}/{x}/{y}.png")
        assert seen()[0] == ["B"] * 4
        for answer in (xyz, lambda path: 503):
            answers.append(answer)
            assert seen()[0] == EXPECTED


@pytest.mark.parametrize(
    ("query", "north_first"),
    [("layers=ö", False), ("LAYERS=ö&VERSION=1.3.0", False), ("LAYERS=ö&version=1.3.0&crs=EPSG:3006", True)],
)
def test_a_wms_lies_true_on_the_sheet(query, north_first):
    def wms(path):
        asked = dict(parse_qsl(urlsplit(path).query))
        assert (asked["REQUEST"], asked["LAYERS"], asked["map"]) == ("GetMap", "ö", "m")
        system = asked["CRS" if asked["VERSION"] == "1.3.0" else "SRS"]
        box = [float(figure) for figure in asked["BBOX"].split(",")]
        west, south, east, north = [box[i] for i in (1, 0, 3, 2)] if north_first else box
        x, y = Transformer.from_crs(4326, system, always_xy=True).transform(LON, LAT)
        is_west, is_north = np.meshgrid(np.linspace(west, east, 256) < x, np.linspace(north, south, 256) > y)
        content = io.BytesIO()
        Image.fromarray(np.dstack([is_north & is_west, is_north & ~is_west, ~is_north]) * np.uint8(255)).save(
            content, "PNG"
        )
        return content.getvalue()

    with map_server(wms) as (address, _):
        run("basemap", "add", f"{address}/wms?map=m&{query}")
        assert seen()[0] == EXPECTED


@pytest.mark.parametrize(("answer", "cause"), [(500, "error 500"), (b"<ServiceException/>", "not a picture")])
def test_a_failing_service_gives_a_sheet_that_says_so(answer, cause):
    with map_server(lambda path: answer) as (address, _):
        assert cause in run("basemap", "add", address + "/{z}/{x}/{y}.png", "--name", "nät").stderr
        look = Look(LAT, LON, 10_000)
    assert look.colour(LAT, LON) == LAND
    assert cause in look.ground.notes[0] and "nät svarade inte" in look.ground.remarks[0]


def test_a_silent_service_is_given_up_and_then_left_alone(monkeypatch):
    monkeypatch.setattr(remote, "SILENCE_SECONDS", 0.2)
    released = threading.Event()
    with map_server(lambda path: 404 if path.startswith("/10/") or released.wait(30) else 500) as (address, requests):
        run("basemap", "add", address + "/{z}/{x}/{y}.png")
        try:
            assert "in time" in seen()[1].notes[0]
            time.sleep(0.1)
            asked = len(requests)
            assert "in time" in seen()[1].notes[0]
            assert len(requests) == asked <= 5
        finally:
            released.set()


def test_a_password_and_a_key_are_sent_but_never_shown():
    with map_server(xyz) as (address, requests):
        added = run("basemap", "add", address.replace("//", "//anna:hemlig%40@") + "/{z}/{x}/{y}.png?key=hemlig")
        shown = [
            added.output,
            run("basemap", "list").output,
            run("basemap", "list", "--json").output,
            *seen()[1].credits,
        ]
    assert requests[0].headers["Authorization"] == "Basic " + base64.b64encode(b"anna:hemlig@").decode()
    assert requests[0].path.endswith("?key=hemlig")
    assert not any("hemlig" in text for text in shown)
