"""Plotting, moving, editing and removing objects. Each writes its own diary line."""

from collections.abc import Mapping

from lagesplot.coords.geometry import anchor
from lagesplot.coords.shapes import Shape, kind_of
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.dangers import danger_warnings
from lagesplot.incident.events import Event, Payload
from lagesplot.incident.fold.objects import ATTRIBUTE, objects_at
from lagesplot.incident.history import History, merged_fields
from lagesplot.incident.incident import Incident, Stamp, new_id
from lagesplot.incident.limits import clean_name
from lagesplot.incident.lookup import find_object, labelled
from lagesplot.incident.operations.outcome import Outcome, diary_entry, not_before, overtaken_notes
from lagesplot.incident.operations.units import UnitChange, update_unit
from lagesplot.incident.placing import KIND_NAMES, check_suits, far_warnings, shape_for
from lagesplot.incident.situation import MapObject
from lagesplot.incident.stored_shapes import store_shape
from lagesplot.incident.wording import attributes_in_words, object_name, place_in_words, quoted, reference_of, sentences
from lagesplot.symbols.attributes import check_attributes
from lagesplot.symbols.catalogue import Symbol
from lagesplot.text import fold, quote


def plot(
    incident: Incident,
    symbol_name: str,
    where: str | Shape,
    label: str = "",
    attributes: Mapping[str, str] | None = None,
    kind: str | None = None,
    scenario: str = "",
    stamp: Stamp = Stamp(),
) -> Outcome:
    symbol = incident.catalogue.find(symbol_name)
    with incident.writing():
        used: list[MapObject] = []
        context = incident.context(stamp.at, used)
        shape = shape_for(symbol, where, context, kind)
        item = new_object(incident.history(), symbol, shape, label, attributes or {}, scenario)
        namesakes = labelled(incident.history(), item.label) if item.label else []
        name = object_name(item, incident.catalogue)
        text = sentences(
            f"{_scenario_prefix(item)}Inritat: {name}",
            f"Läge: {place_in_words(shape)}",
            *attributes_in_words(symbol, item.attributes),
        )
        fields = fields_of(item, symbol) | _based_on(used)
        event = incident.record("plot", item.id, {"fields": fields, **_line(item, text)}, stamp)
        warnings = far_warnings(shape, context.near) + danger_warnings(incident, item.id)
    summary = _("Plotted {name} as {kind}.").format(name=name, kind=_(KIND_NAMES[kind_of(shape)]))
    notes = [_("Number {no} has the same label.").format(no=other.no) for other in namesakes[:1]]
    return Outcome(event, summary, shape, notes, warnings)


def new_object(
    history: History, symbol: Symbol, shape: Shape, label: str, attributes: Mapping[str, str], scenario: str
) -> MapObject:
    """An object that is checked and ready to be recorded with `fields_of`. It has no number yet."""
    return MapObject(
        id=f"object:{new_id()}",
        no=0,
        symbol=symbol.id,
        shape=shape,
        label=clean_name(label),
        attributes={key: value for key, value in _checked(symbol, attributes).items() if value},
        scenario=_scenario_as_known(history, scenario),
        fact_no=_next_fact_no(history, symbol),
    )


def fields_of(item: MapObject, symbol: Symbol) -> Payload:
    fields = {
        "symbol": item.symbol,
        "shape": store_shape(item.shape),
        "label": item.label,
        "scenario": item.scenario,
        "series": symbol.series,
        "fact_no": item.fact_no,
        **{ATTRIBUTE + key: value for key, value in item.attributes.items()},
    }
    return {key: value for key, value in fields.items() if value}


def move(
    incident: Incident, reference: str, where: str | Shape, kind: str | None = None, stamp: Stamp = Stamp()
) -> Outcome:
    """Give an object a new place or outline. A circle or a wedge that is given a point keeps its size."""
    with incident.writing():
        item = find_object(incident.history(), reference)
        if _is_unit(item):
            return update_unit(incident, item.label, UnitChange(where=where), stamp)
        used: list[MapObject] = []
        context = incident.context(stamp.at, used)
        shape = shape_for(incident.catalogue.get(item.symbol), where, context, kind, item.shape)
        name = object_name(item, incident.catalogue)
        text = f"Flyttat: {_told_apart(item, name)} till {place_in_words(shape)}"
        event = _change(incident, "move", item, {"shape": store_shape(shape), **_based_on(used)}, [text], stamp)
        notes = overtaken_notes(incident.history(), event) + _left_behind_notes(incident, item)
        warnings = far_warnings(shape, context.near) + danger_warnings(incident, item.id)
    message = _("Moved number {no}, {name}, as {kind}.")
    return Outcome(
        event, message.format(no=item.no, name=name, kind=_(KIND_NAMES[kind_of(shape)])), shape, notes, warnings
    )


def edit(
    incident: Incident,
    reference: str,
    label: str | None = None,
    attributes: Mapping[str, str] | None = None,
    symbol_name: str | None = None,
    scenario: str | None = None,
    stamp: Stamp = Stamp(),
) -> Outcome:
    with incident.writing():
        history = incident.history()
        item = find_object(history, reference)
        if _is_unit(item):
            message = _("{name} is a unit on the activity board. Change it with: lagesplot unit")
            raise InputError(message.format(name=quote(item.label)))
        symbol = incident.catalogue.find(symbol_name) if symbol_name else incident.catalogue.get(item.symbol)
        values = _checked(symbol, attributes or {})
        fields: Payload = {}
        phrases, notes = [], []
        if symbol.id != item.symbol:
            fields, lapsed = _symbol_change(incident, item, symbol)
            phrases.append(f"Ny symbol: {symbol.name}")
            values = dict.fromkeys(lapsed, "") | values
            message = _("{key}={value} does not apply to the new symbol, and is taken away.")
            notes = [message.format(key=key, value=item.attributes[key]) for key in lapsed if not values[key]]
        if label is not None:
            fields["label"] = clean_name(label)
            phrases.append(f"Ny text: {quoted(fields['label'])}")
        if scenario is not None:
            fields["scenario"] = _scenario_as_known(history, scenario)
            phrases.append(f"Hör till om-fall {quoted(fields['scenario'])}" if fields["scenario"] else "Gäller nu")
        fields |= {ATTRIBUTE + key: value for key, value in values.items()}
        if not fields:
            raise InputError(_("Nothing to change. Give --label, --set, --symbol or --scenario."))
        name = object_name(item, incident.catalogue)
        phrases = [f"Ändrat: {_told_apart(item, name)}", *phrases, *attributes_in_words(symbol, values)]
        event = _change(incident, "edit", item, fields, phrases, stamp)
        notes += overtaken_notes(incident.history(), event)
        warnings = danger_warnings(incident, item.id) if fields.keys() & {"symbol", "scenario"} else []
    return Outcome(event, _("Changed number {no}, {name}.").format(no=item.no, name=name), None, notes, warnings)


def remove(incident: Incident, reference: str, stamp: Stamp = Stamp()) -> Outcome:
    """Take an object off the map from this time on. A unit stays on the activity board."""
    with incident.writing():
        item = find_object(incident.history(), reference)
        if _is_unit(item):
            return update_unit(incident, item.label, UnitChange(where=""), stamp)
        name = object_name(item, incident.catalogue)
        event = _change(incident, "remove", item, {"removed": True}, [f"Borttaget: {_told_apart(item, name)}"], stamp)
    return Outcome(event, _("Removed number {no}, {name}.").format(no=item.no, name=name))


def _change(
    incident: Incident, event_type: str, item: MapObject, fields: Payload, phrases: list[str], stamp: Stamp
) -> Event:
    stamp = not_before(stamp, item.time, item.no) if item.time else stamp
    text = _scenario_prefix(item) + sentences(*phrases)
    return incident.record(event_type, item.id, {"fields": fields, **_line(item, text)}, stamp)


def _symbol_change(incident: Incident, item: MapObject, symbol: Symbol) -> tuple[Payload, list[str]]:
    """The fields to record, and the attributes that the new symbol cannot carry."""
    check_suits(symbol, item.shape)
    fields: Payload = {"symbol": symbol.id}
    if symbol.series != incident.catalogue.get(item.symbol).series:
        fields |= {"series": symbol.series, "fact_no": _next_fact_no(incident.history(), symbol)}
    lapsed = []
    for key, value in item.attributes.items():
        try:
            check_attributes(symbol, {key: value})
        except InputError:
            lapsed.append(key)
    return fields, lapsed


def _checked(symbol: Symbol, attributes: Mapping[str, str]) -> dict[str, str]:
    return check_attributes(symbol, {key: clean_name(value) for key, value in attributes.items()})


def _told_apart(item: MapObject, name: str) -> str:
    return name if item.label or item.fact_no else f"{name} vid {reference_of(anchor(item.shape))}"


def _is_unit(item: MapObject) -> bool:
    return item.id.startswith("unit:")


def _line(item: MapObject, text: str) -> Payload:
    return diary_entry(text, "bedomning" if item.scenario else "handelse")


def _scenario_prefix(item: MapObject) -> str:
    return f"Om-fall {quoted(item.scenario)}. " if item.scenario else ""


def _scenario_as_known(history: History, typed: str) -> str:
    """One spelling for each om-fall: the first."""
    name = clean_name(typed)
    for subject in history.subjects_that_have_had("scenario", name)[:1]:
        spellings = (event.fields.get("scenario", "") for event in history.changes(subject))
        return str(next(spelling for spelling in spellings if fold(spelling) == fold(name)))
    return name


def _next_fact_no(history: History, symbol: Symbol) -> int | None:
    """A number is never given twice, since it may have gone out by radio."""
    if not symbol.series:
        return None
    events = (
        e for subject in history.subjects_that_have_had("series", symbol.series) for e in history.changes(subject)
    )
    return 1 + max((int(e.fields["fact_no"]) for e in events if e.fields.get("series") == symbol.series), default=0)


def _based_on(used: list[MapObject]) -> Payload:
    return {"based_on": sorted({item.id for item in used})}


def _left_behind_notes(incident: Incident, moved: MapObject) -> list[str]:
    history = incident.history()
    message = _("Number {no}, {name}, was placed from it and has not moved.")
    return [
        message.format(no=item.no, name=object_name(item, incident.catalogue))
        for item in objects_at(history, history.subjects_that_have_had("based_on", moved.id))
        if item.id != moved.id and moved.id in merged_fields(history.standing(item.id))["based_on"]
    ]
