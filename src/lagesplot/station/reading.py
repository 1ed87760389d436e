"""Says how a position was read, so that the officer can read it back."""

from lagesplot.coords.geometry import anchor
from lagesplot.coords.shapes import Position, Shape
from lagesplot.coords.write import system_name, write_position
from lagesplot.errors import LagesplotError
from lagesplot.i18n import _
from lagesplot.incident.wording import reference_of
from lagesplot.station.gazetteer import describe


def how_read(shape: Shape) -> str:
    position = anchor(shape)
    forms = dict.fromkeys((reference_of(position), write_position(position, "dm")))
    place = ", ".join(filter(None, (" = ".join(forms), _nearest_place(position))))
    if isinstance(shape, Position):
        return _("Read as {system}: {place}.").format(system=system_name(shape.system), place=place)
    from lagesplot.incident.findings import size_in_words

    message = _("Read as {system}: {size} at {place}.")
    return message.format(system=system_name(shape.system), size=size_in_words(shape), place=place)


def _nearest_place(position: Position) -> str | None:
    try:
        return describe(position)
    except LagesplotError as error:  # a fault in the station's files must not hide that the entry was saved
        return str(error)
