"""The words beside a mark: the object's name, and whatever the mark itself does not show."""

from collections.abc import Collection

from lagesplot.coords.geodesy import NAUTICAL_MILE_M, bearing_and_distance
from lagesplot.coords.shapes import Line, Position, Shape
from lagesplot.incident.situation import MapObject
from lagesplot.symbols.model import Symbol
from lagesplot.text import swedish_number


def label_lines(symbol: Symbol, item: MapObject, drawn: Collection[str]) -> list[str]:
    name = "" if "@label" in drawn else item.label
    lines = [name.upper() if symbol.capitals else name]
    if symbol.origin == "unknown":
        lines.append(symbol.name)
    if item.fact_no is not None and "@no" not in drawn:
        lines.append(f"Nr {item.fact_no}")
    lines.append(_stated(symbol, item.shape))
    left = {key: value for key, value in item.attributes.items() if value and key not in drawn}
    lines += [attribute.in_words(left.pop(attribute.key)) for attribute in symbol.attributes if attribute.key in left]
    lines += [f"{key}: {value}" for key, value in left.items()]
    if item.scenario:
        lines.append(f"Om-fall: {item.scenario}")
    return [line for text in lines for line in text.splitlines() if line.strip()]


def _stated(symbol: Symbol, shape: Shape) -> str:
    if symbol.states == "position" and isinstance(shape, Position):
        return f"{_degrees_and_minutes(shape.lat, 'NS')} {_degrees_and_minutes(shape.lon, 'EW')}"
    if symbol.states == "bearing" and isinstance(shape, Line):
        legs = map(bearing_and_distance, shape.points, shape.points[1:])
        return "; ".join(f"{round(degrees) % 360:03}° {_miles(metres)}" for degrees, metres in legs)
    return ""


def _degrees_and_minutes(value: float, hemispheres: str) -> str:
    degrees, hundredths = divmod(round(abs(value) * 6000), 6000)
    return f"{degrees}°{hundredths // 100:02},{hundredths % 100:02} {hemispheres[value < 0]}"


def _miles(metres: float) -> str:
    return swedish_number(metres / NAUTICAL_MILE_M, 2).removesuffix("0") + " M"
