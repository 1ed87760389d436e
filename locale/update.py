"""Brings locale/sv.po in line with the messages in the source: python locale/update.py

Then translate the empty entries, and install again to compile the catalogue.
"""

from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

CATALOGUE = Path(__file__).parent / "sv.po"
SOURCE = Path(__file__).parents[1] / "src"

# Babel's own header has dates that change on every run, and placeholders for people.
HEADER = rb"""# The Swedish messages of lagesplot, in the order of the source. Update with: python locale/update.py
msgid ""
msgstr ""
"Language: sv\n"
"MIME-Version: 1.0\n"
"Content-Type: text/plain; charset=utf-8\n"
"Content-Transfer-Encoding: 8bit\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\n"

"""


def update(path: Path, source: Path) -> int:
    """Add the source's new messages, drop those it no longer has, and count the untranslated."""
    with path.open("rb") as file:
        old = {message.id: message.string for message in read_po(file)}
    catalogue = Catalog(locale="sv")
    for _file, _line, english, _comments, _context in extract_from_dir(source):
        # Babel's guessed format flags take "95 % of" for a printf field.
        catalogue.add(english, old.get(english)).flags.clear()
    with path.open("wb") as file:
        file.write(HEADER)
        write_po(file, catalogue, width=120, omit_header=True)
    return sum(not message.string or not all(message.string) for message in catalogue if message.id)


if __name__ == "__main__":
    print(f"Messages without a translation: {update(CATALOGUE, SOURCE)}")
