"""The sambandstablå as a diagram: each radio net is a line, with its stations hanging from it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lagesplot.incident.situation import Contact
from lagesplot.render.drawing import Group, Item, Sheet, Stroke, box, line
from lagesplot.render.forms.cells import HEAVY_RULE, RULE, CellLine, Words, cell_lines, draw_cell, height_of
from lagesplot.render.forms.contacts import communications_form, labelled, radio_net
from lagesplot.render.forms.flow import paginate
from lagesplot.render.forms.form import Frame
from lagesplot.render.forms.job import Job
from lagesplot.render.forms.table import Column, Row, Table
from lagesplot.text import fold

_NET_WIDTH = 45.0
_ABREAST = 4
_GAP = 5.0
_DROP = 3.5  # from the net's line to its stations
_MOST_LINES = 12
_NO_RADIO = "Utan radio"
_TELEPHONE_LINE = Stroke(width=HEAVY_RULE.width, dash=(2.5, 1.5))


def sambandsskiss(job: Job) -> Sheet:
    frame = Frame(replace(communications_form(job), title="Sambandstablå, skiss"))
    diagram = _Diagram(frame.width, frame.height)
    for name, contacts in _nets(job.situation.contacts):
        for start in range(0, len(contacts), _ABREAST):
            diagram.add(name, contacts[start : start + _ABREAST], continued=start > 0)
    in_full = [*frame.overflow, *([Table([Column("", 1)], diagram.shortened)] if diagram.shortened else [])]
    bodies = diagram.bodies + [body.items for body in paginate(in_full, frame.width, frame.height) if in_full]
    return Sheet([frame.page(body, number, len(bodies), job.options.paper) for number, body in enumerate(bodies, 1)])


def _nets(contacts: Iterable[Contact]) -> list[tuple[str, list[Contact]]]:
    nets: dict[str, list[Contact]] = {}
    for contact in sorted(contacts, key=lambda contact: not radio_net(contact)):
        nets.setdefault(fold(radio_net(contact)), []).append(contact)
    return [(radio_net(members[0]), members) for members in nets.values()]


class _Diagram:
    def __init__(self, width: float, height: float) -> None:
        self.height = height
        self.pitch = (width - _NET_WIDTH) / _ABREAST
        self.bodies: list[list[Item]] = [[]]
        self.shortened: list[Row] = []
        self.y = 0.0

    def add(self, net: str, contacts: Sequence[Contact], continued: bool) -> None:
        name = (net or _NO_RADIO) + (" (forts.)" if continued else "")
        title = self._lines([Words(name, bold=True)], _NET_WIDTH)
        stations = [self._lines(_station(contact), self.pitch - _GAP) for contact in contacts]
        stroke, line_y = HEAVY_RULE if net else _TELEPHONE_LINE, -height_of(1) / 2
        top = line_y - _DROP
        items = [*draw_cell(title, 0, 0), box(0, -height_of(len(title)), _NET_WIDTH, 0, HEAVY_RULE)]
        middle = 0.0
        for number, lines in enumerate(stations):
            left, right = _NET_WIDTH + number * self.pitch + _GAP, _NET_WIDTH + (number + 1) * self.pitch
            middle = (left + right) / 2
            items += [*draw_cell(lines, left, top), box(left, top - height_of(len(lines)), right, top, RULE)]
            items.append(line((middle, line_y), (middle, top), stroke=HEAVY_RULE))
        items.append(line((_NET_WIDTH, line_y), (middle, line_y), stroke=stroke))
        self._place(items, max(height_of(len(title)), height_of(max(map(len, stations))) - top))

    def _place(self, items: list[Item], height: float) -> None:
        if self.y and height > self.height + self.y:
            self.bodies.append([])
            self.y = 0.0
        self.bodies[-1].append(Group(items, y=self.y))
        self.y -= height + _GAP / 2

    def _lines(self, words: list[Words], width: float) -> list[CellLine]:
        lines = cell_lines(words, width)
        if len(lines) <= _MOST_LINES:
            return lines
        self.shortened.append(Row([words]))
        return [*lines[: _MOST_LINES - 1], CellLine("… (se sista sidan)", bold=True)]


def _station(contact: Contact) -> list[Words]:
    means = labelled(Anrop=contact.callsign, Selektiv=contact.selective, Telefon=contact.phone, Fax=contact.fax)
    return [Words(contact.function, bold=True), *means, *([Words(contact.note)] if contact.note else [])]
