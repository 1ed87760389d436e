"""The situation as JSON, for `show --json`, the browser and export."""

from collections.abc import Sequence
from dataclasses import asdict
from datetime import datetime
from typing import Any

from lagesplot.coords.shapes import Position, Shape, kind_of
from lagesplot.incident import clock
from lagesplot.incident.situation import DiaryLine, Edition, MapObject, Situation, Supply, Unit, Weather
from lagesplot.incident.views import shown_objects
from lagesplot.symbols.catalogue import Catalogue

Json = dict[str, Any]


def situation_json(situation: Situation, catalogue: Catalogue, parts: Sequence[str], scenario: str | None) -> Json:
    """The incident's facts, and those of `diary`, `map`, `units` and `contacts` that are asked for."""
    result: Json = {"incident": incident_json(situation)}
    if "diary" in parts:
        result["diary"] = [line_json(line) for line in situation.diary]
    if "map" in parts:
        from lagesplot.incident.findings import summary

        features = [feature_json(item) for item in shown_objects(situation, scenario)]
        result["map"] = {"type": "FeatureCollection", "features": features}
        result["findings"] = summary(situation, catalogue, scenario)
    if "units" in parts:
        result["units"] = [unit_json(unit, situation.at) for unit in situation.units]
        result["supplies"] = [supply_json(supply) for supply in situation.supplies]
        result["weather"] = weather_json(situation.weather)
        result["forecast"] = weather_json(situation.forecast)
    if "contacts" in parts:
        result["contacts"] = [asdict(contact) for contact in situation.contacts]
    return result


def incident_json(situation: Situation) -> Json:
    facts = situation.facts
    return {
        "id": facts.id,
        "name": facts.name,
        "org": facts.org,
        "alarm_no": facts.alarm_no,
        "leader": facts.leader,
        "keeper": facts.keeper,
        "near": facts.near and {"lat": facts.near.lat, "lon": facts.near.lon, "text": facts.near.text},
        "map_scale": facts.map_scale,
        "opened": _time(facts.opened),
        "at": _time(situation.at),
        "scenarios": situation.scenarios,
        "organisation_changed": situation.organisation_changed,
    }


def line_json(line: DiaryLine) -> Json:
    return {
        "no": line.no,
        "time": _time(line.time),
        "kind": line.kind,
        "text": line.text,
        "by": line.by,
        "struck": line.struck,
        "struck_times": [_time(change.earlier_time) for change in line.corrections if change.earlier_time],
        "recorded": _time(line.recorded),
        "book": line.book,
        "undone": line.undone,
        "reconstructed": line.reconstructed,
        "late": line.late,
        "object": line.object_id,
        "attachments": [asdict(attachment) for attachment in line.attachments],
        "transferred_from": line.transferred_from and line.transferred_from[1],
        "transferred_to": line.transferred_to,
        "about_no": line.about_no,
        "written_as": line.written_as,
    }


def feature_json(item: MapObject) -> Json:
    """`id` is the number that commands take in this file; `uid` is the same in every copy."""
    properties = {
        "id": item.no,
        "uid": item.id,
        "symbol": item.symbol,
        "label": item.label,
        "attributes": item.attributes,
        "scenario": item.scenario,
        "time": _time(item.time),
        "text": item.shape.text,
        "precision_m": item.shape.precision_m,
        "fact_no": item.fact_no,
    }
    geometry, size = _geometry_and_size(item.shape)
    return {"type": "Feature", "geometry": geometry, "properties": properties | size}


def unit_json(unit: Unit, moment: datetime) -> Json:
    plain = ("no", "callsign", "type", "status", "task", "where", "crew", "cooperating", "note")
    return {
        **{key: getattr(unit, key) for key in plain},
        "lat": unit.position and unit.position.lat,
        "lon": unit.position and unit.position.lon,
        "deployed": _time(unit.deployed),
        "due": _time(unit.due),
        "finished": _time(unit.finished),
        "overdue": unit.overdue(moment),
    }


def weather_json(weather: Weather | None) -> Json | None:
    return _record(weather) if weather else None


def supply_json(supply: Supply) -> Json:
    return _record(supply) | {"left": supply.left}


def edition_json(edition: Edition) -> Json:
    return _record(edition)


def _record(record: Weather | Supply | Edition) -> Json:
    return {key: _time(value) if isinstance(value, datetime) else value for key, value in asdict(record).items()}


def _time(moment: datetime | None) -> str | None:
    return clock.iso(moment) if moment else None


def _geometry_and_size(shape: Shape) -> tuple[Json, Json]:
    if isinstance(shape, Position):
        return {"type": "Point", "coordinates": [shape.lon, shape.lat]}, {}
    import shapely

    from lagesplot.coords.geometry import area_m2, length_m, to_geometry

    geometry: Json = shapely.orient_polygons(to_geometry(shape)).__geo_interface__
    if kind_of(shape) == "line":
        return geometry, {"length_m": round(length_m(shape), 1)}
    return geometry, {"area_m2": round(area_m2(shape), 1), "perimeter_m": round(length_m(shape), 1)}
