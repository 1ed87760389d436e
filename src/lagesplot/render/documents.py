"""The documents that can be printed, by name. A document's code is loaded only when it is asked for."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from importlib import import_module

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.render.drawing import Sheet
from lagesplot.render.forms.job import Job
from lagesplot.text import keyword, nearest, quote

ALL = "alla"
_MAPS = "map.sheet"


@dataclass(frozen=True)
class Document:
    key: str
    title: str
    module: str  # under lagesplot.render, with a function named as the key
    level: int | None = None  # the lowest staff level that keeps it; None for the other forms of a document

    @property
    def is_map(self) -> bool:
        return self.module == _MAPS

    def title_for(self, book: str | None) -> str:
        return f"{self.title} {book}" if book and self.key == "dagbok" else self.title

    def series(self, book: str | None) -> str:
        """What its editions are counted under. Each function's diary has numbers of its own."""
        return f"{self.key}:{book}" if book and self.key == "dagbok" else self.key

    def compose(self, job: Job) -> Sheet:
        function = getattr(import_module(f"lagesplot.render.{self.module}"), self.key.replace("-", "_"))
        sheet: Sheet = function(job.situation, job.options) if self.is_map else function(job)
        title = self.title_for(job.options.book)
        pages = [replace(page, bookmark="" if number else title) for number, page in enumerate(sheet.pages)]
        return replace(sheet, pages=pages)


DOCUMENTS = {
    document.key: document
    for document in (
        Document("lageskarta", "Lägeskarta", _MAPS, 2),
        Document("situationsskiss", "Situationsskiss", _MAPS, 1),
        Document("dagbok", "Dagbok", "forms.diary", 1),
        Document("verksamhet", "Verksamhetstablå", "forms.activity", 2),
        Document("samband", "Sambandstablå", "forms.contacts", 3),
        Document("organisation", "Organisationstablå", "forms.contacts", 3),
        Document("personal", "Personaltablå", "forms.activity"),
        Document("underhall", "Underhållstablå", "forms.activity"),
        Document("transport", "Transporttablå", "forms.activity"),
        Document("sambandsskiss", "Sambandsskiss", "forms.diagram"),
        Document("samband-organisation", "Sambands- och organisationstablå", "forms.contacts"),
    )
}
_BY_NAME = {name: document for document in DOCUMENTS.values() for name in (document.key, keyword(document.title))}


def find_document(name: str) -> Document:
    if document := _BY_NAME.get(keyword(name)):
        return document
    if close := nearest(name, _BY_NAME, 1):
        message = _("There is no sheet called {name}. Did you mean {nearest}? The sheets are: {sheets}.")
    else:
        message = _("There is no sheet called {name}. The sheets are: {sheets}.")
    suggestion = _BY_NAME[close[0]].key if close else ""
    raise InputError(message.format(name=quote(name), nearest=suggestion, sheets=", ".join([*DOCUMENTS, ALL])))


def choose_documents(names: Iterable[str], level: int | None = None) -> list[Document]:
    """Each once, in the order asked for. `alla` stands for the level's set, and a level brings its set along."""
    words = list(names)
    if level and ALL not in map(keyword, words):
        words.insert(0, ALL)
    kept = [document for document in DOCUMENTS.values() if document.level and document.level <= (level or 3)]
    chosen = (document for word in words for document in (kept if keyword(word) == ALL else [find_document(word)]))
    return list(dict.fromkeys(chosen))
