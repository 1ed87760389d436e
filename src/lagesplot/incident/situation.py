"""The incident at one moment. Every document is a view of this. All times are aware datetimes."""

from dataclasses import dataclass, field
from datetime import datetime

from lagesplot.coords.shapes import Position, Shape

DIARY_KINDS = {
    "handelse": "Händelse",
    "bedomning": "Bedömning",
    "atgard": "Åtgärd",
    "beslut-i-stort": "Beslut i stort",
    "beslut": "Beslut",
    "order": "Order",
    "samrad": "Samråd",
    "mottagen": "Mottagen information",
    "given": "Given information",
}
UNIT_STATUSES = {"under-fard": "Under färd", "pa-brytpunkt": "På brytpunkt", "insatt": "Insatt", "klar": "Klar"}


@dataclass(frozen=True)
class Keeper:
    name: str
    since: datetime


@dataclass(frozen=True)
class Facts:
    """What the head of every form says."""

    id: str  # the same in every copy of the incident
    name: str
    opened: datetime  # diary lines from before this are reconstructed
    org: str = ""
    alarm_no: str = ""
    leader: str = ""
    near: Position | None = None
    map_scale: int | None = None
    keepers: tuple[Keeper, ...] = ()  # in order of time

    @property
    def keeper(self) -> str:
        return self.keepers[-1].name if self.keepers else ""


@dataclass(frozen=True)
class Attachment:
    name: str
    sha256: str
    size: int


@dataclass(frozen=True)
class Correction:
    """What a diary line said before it was corrected. The part that was left alone is None."""

    time: datetime
    by: str
    earlier_text: str | None
    earlier_time: datetime | None


@dataclass(frozen=True)
class Undoing:
    no: int
    time: datetime
    by: str


@dataclass(frozen=True)
class DiaryLine:
    id: str
    no: int
    time: datetime  # when it happened
    recorded: datetime  # when it was written
    kind: str  # a key of DIARY_KINDS
    text: str
    by: str = ""
    book: str = ""  # a function's diary; empty for the main one
    corrections: tuple[Correction, ...] = ()
    undoing: Undoing | None = None
    reconstructed: bool = False  # it happened before the diary was opened
    late: bool = False  # it was written well after it happened and after the diary was opened
    object_id: str | None = None  # the map object or unit that it is about
    attachments: tuple[Attachment, ...] = ()
    transferred_from: tuple[str, int] | None = None  # the book and the line's number there
    transferred_to: int | None = None  # the line's number in the main diary
    about_no: int | None = None  # the earlier entry that it changes or undoes
    written_as: int | None = None  # its number in the other copy that it was merged from

    @property
    def undone(self) -> bool:
        return self.undoing is not None

    @property
    def struck(self) -> list[str]:
        return [change.earlier_text for change in self.corrections if change.earlier_text is not None]


@dataclass(frozen=True)
class MapObject:
    id: str
    no: int  # what the user calls it in this file
    symbol: str
    shape: Shape
    label: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    scenario: str = ""  # the om-fall that it belongs to; empty for the present
    time: datetime | None = None  # when it was plotted
    fact_no: int | None = None  # its number in the faktalista
    host_id: str | None = None  # for a unit: the object that it stands at


@dataclass(frozen=True)
class Unit:
    id: str
    no: int
    callsign: str
    type: str = ""
    status: str = ""  # a key of UNIT_STATUSES, or empty
    task: str = ""
    where: str = ""  # in words: the name of the object that it stands at, or the position as typed
    position: Position | None = None
    host_id: str | None = None
    crew: int | None = None
    cooperating: bool = False
    note: str = ""
    due: datetime | None = None
    status_since: datetime | None = None
    deployed: datetime | None = None  # Insatt kl
    finished: datetime | None = None  # Klar kl

    def overdue(self, moment: datetime) -> bool:
        return self.due is not None and self.status != "klar" and moment > self.due


@dataclass(frozen=True)
class Weather:
    """An observation or, with `valid_from`, a forecast."""

    time: datetime
    wind: str = ""  # as printed: `SV 8 m/s`
    wind_from_deg: float | None = None
    temp: str = ""
    visibility: str = ""
    precipitation: str = ""
    valid_from: datetime | None = None
    valid_until: datetime | None = None


@dataclass(frozen=True)
class Supply:
    name: str
    unit: str
    added: float
    used: float
    per_hour: float | None = None
    runs_out: datetime | None = None

    @property
    def left(self) -> float:
        return self.added - self.used


@dataclass(frozen=True)
class Contact:
    function: str
    org: str = ""
    place: str = ""
    phone: str = ""
    fax: str = ""
    email: str = ""
    net: str = ""
    channel: str = ""
    callsign: str = ""
    selective: str = ""
    note: str = ""


@dataclass(frozen=True)
class Edition:
    """An issued sheet. Its PDF is kept in the incident."""

    event_no: int
    sheet: str
    no: int
    time: datetime  # when it was issued
    shows: datetime  # the moment that it shows
    by: str
    pdf: Attachment
    fax_pdf: Attachment | None = None  # the same edition in black and white


@dataclass(frozen=True)
class Situation:
    facts: Facts
    at: datetime
    diary: tuple[DiaryLine, ...] = ()  # every book, in order of time
    objects: tuple[MapObject, ...] = ()  # every scenario, and the units that have a place
    units: tuple[Unit, ...] = ()
    weather: Weather | None = None
    forecast: Weather | None = None
    supplies: tuple[Supply, ...] = ()
    contacts: tuple[Contact, ...] = ()
    editions: tuple[Edition, ...] = ()
    organisation_changed: bool = False  # since the organisation board was last issued
    seal: str = ""  # names the end of the journal's hash chain; once printed, it vouches for all before it

    @property
    def decision(self) -> DiaryLine | None:
        """The beslut i stort that holds."""
        standing = (line for line in reversed(self.diary) if not line.undone and not line.book)
        return next((line for line in standing if line.kind == "beslut-i-stort"), None)

    @property
    def scenarios(self) -> list[str]:
        return sorted({item.scenario for item in self.objects if item.scenario})
