"""The desk's log on paper. Alarms are bold, in a heavy frame."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from pathlib import PurePath

from lagesplot.incident import clock
from lagesplot.render.drawing import Sheet
from lagesplot.render.forms.cells import Words
from lagesplot.render.forms.form import Field, Form, form_pages
from lagesplot.render.forms.table import Column, Row, Table
from lagesplot.station.alarms.kinds import in_swedish
from lagesplot.station.alarms.message import Message
from lagesplot.station.boxes.box import Box

_COLUMNS = (Column("Nr", 7), Column("Tid", 11), Column("Skåp", 24), Column("Meddelande", 30), Column("Åtgärd", 30))
_REJECTIONS = {"unknown-code": "Avvisat: okänd kod", "unreadable": "Avvisat: går inte att läsa"}


def alarm_log(
    messages: Sequence[Message],
    boxes: Mapping[str, Box],
    since: datetime | None = None,
    only_rejected: bool = False,
    paper: str = "A4",
) -> Sheet:
    now = clock.now()
    head = [
        Field("Från", clock.date_and_time(since or (messages[0].time if messages else now)), 2),
        Field("Till", clock.date_and_time(now), 2),
        Field("Larm", str(sum(message.rank == "alarm" for message in messages))),
        Field("Okvitterade", str(sum(message.waiting for message in messages))),
        Field("Avvisade", str(sum(bool(message.rejected) for message in messages))),
    ]
    rows, day = [], ""
    for message in messages:
        if day != (day := clock.date(message.time)):
            rows.append(Row([day], heading=True))
        rows.append(_row(message, boxes.get(message.code)))
    form = Form(
        "Larmlogg, avvisade" if only_rejected else "Larmlogg",
        head,
        imprint="Anteckningsstöd, inte en godkänd larmmottagare.",
    )
    return Sheet(form_pages(form, [Table(_COLUMNS, rows or [Row(["Inga meddelanden."])])], paper))


def _row(message: Message, box: Box | None) -> Row:
    wall, _space, season = clock.clock_time(message.time).partition(" ")
    time = f"{wall}:{message.time.second:02} {season}".strip()
    place = [message.code, box.place if box and not message.rejected else ""]
    cells = ([str(message.no)], [time], place, _what(message, box), _handling(message))
    return Row([[Words(text) for text in cell if text] for cell in cells], emphasis=message.rank == "alarm")


def _what(message: Message, box: Box | None) -> list[str]:
    if message.rejected:
        return [_REJECTIONS[message.rejected], message.line]
    name = in_swedish(message.message)
    zone = box.zone_in_words(message.zone) if box else f"zon {message.zone}" * bool(message.zone)
    return [
        name.upper() if message.rank == "alarm" else name,
        zone,
        f"{message.count} gånger, senast {_time(message.last, message)}" if message.count > 1 else "",
        message.raised_by and f"Inlagt av {message.raised_by}",
    ]


def _handling(message: Message) -> list[str]:
    return [
        "EJ KVITTERAT" if message.waiting else "",
        f"Kvitterat {_time(message.acknowledged, message)}, {message.acknowledged_by}" if message.acknowledged else "",
        message.incident_path and f"Insats: {PurePath(message.incident_path).name}",
        f"Återställt {_time(message.restored, message)}" if message.restored else "",
        f"Avslutat {_time(message.closed, message)}, {message.closed_by}" if message.closed else "",
    ]


def _time(moment: datetime, message: Message) -> str:
    return clock.time_seen_from(moment, message.time)
