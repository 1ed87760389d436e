import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from io import BufferedIOBase
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO, cast

import click

from lagesplot.cli.options import PATH, json_option
from lagesplot.cli.output import note, say, warn
from lagesplot.cli.position_options import SYSTEM_HELP, precision_option, reading, reading_options
from lagesplot.cli.progress import Progress
from lagesplot.coords.systems import find_system
from lagesplot.errors import InputError, OutsideError
from lagesplot.files import MEGABYTE, cause_of, check_output, replacing
from lagesplot.i18n import _, number

if TYPE_CHECKING:
    from lagesplot.exchange.convert.jobs import Batch, Job

_MOST_REPEATS = 5
_MOST_KINDS = 1000
_LARGEST_KEPT_WORKBOOK = 5 * MEGABYTE  # it is held in memory, at about a hundred times its size


@click.command(
    "convert",
    help=_("Convert a file with one position a line, or a CSV or xlsx table. FILE is - for standard input."),
    epilog="SYSTEM: " + SYSTEM_HELP,
)
@click.argument("file", type=PATH)
@click.option("--to", "target", required=True, metavar="SYSTEM", help=_("The notation to write."))
@click.option(
    "--column", "columns", multiple=True, metavar="NAME", help=_("The position's column. Give it twice for two.")
)
@click.option("-o", "--output", type=PATH, metavar="FILE", help=_("The file to write. Default: standard output."))
@precision_option
@reading_options
@json_option
def command(
    file: Path,
    target: str,
    columns: tuple[str, ...],
    output: Path | None,
    precision: float | None,
    as_json: bool,
    **how: Any,
) -> None:
    from lagesplot.exchange.convert.batches import Converter
    from lagesplot.exchange.convert.jobs import start_job

    target = find_system(target)
    if output:
        check_output(output, [file])
    report = _Report(as_json, Progress(wanted=bool(output) or not sys.stdout.isatty()))
    with reading(**how) as context, _opened(file) as source:
        job = start_job(source, str(file), Converter(target, context, precision), columns)
        for text in job.notes:
            note(text)
        _write(job, report.follow(job.batches), output, as_json)
    report.finish(output)


@contextmanager
def _opened(file: Path) -> Iterator[BufferedIOBase]:
    try:
        source = click.open_file(file, "rb")
    except OSError as error:
        raise InputError(_("Cannot read {path}: {cause}.").format(path=file, cause=cause_of(error))) from error
    with source:
        yield cast(BufferedIOBase, source)


def _write(job: "Job", batches: Iterator["Batch"], output: Path | None, as_json: bool) -> None:
    from lagesplot.exchange.tables.writing import write_rows, write_table

    table = job.table
    titles = [row.cells for row in table.titles] if table else []
    rows: Iterator[Sequence[str]] = (row for batch in batches for row in batch.rows)
    if output and table and table.sheet and output.suffix.lower() == ".xlsx" and _can_keep_workbook(job):
        from lagesplot.exchange.tables.workbooks import add_column

        heading = [(table.header_number, table.header[-1])] if table.header else []
        results = (cell for batch in batches for cell in zip(batch.numbers, batch.results, strict=True))
        with replacing(output) as draft:
            add_column(job.content, table, chain(heading, results), draft)
    elif output and table:
        write_table(output, table.header, rows, titles=titles)
    elif output and output.suffix.lower() == ".xlsx":
        write_table(output, (), (row for batch in batches for row in zip(batch.texts, batch.results, strict=True)))
    elif output:
        encoding = "utf-8-sig" if output.suffix.lower() == ".csv" else "utf-8"
        with replacing(output) as draft, draft.open("w", encoding=encoding) as file:
            _write_lines(file, batches)
    elif as_json:
        for _batch in batches:
            pass
    elif table:
        write_rows(sys.stdout, chain(titles, [table.header] if table.header else [], rows), table.separator, "\n")
    else:
        _write_lines(sys.stdout, batches)


def _can_keep_workbook(job: "Job") -> bool:
    if len(job.content) > _LARGEST_KEPT_WORKBOOK:
        message = _("The workbook is over {limit} MB, so only the table is written, without colours or other sheets.")
        warn(message.format(limit=_LARGEST_KEPT_WORKBOOK // MEGABYTE))
    return len(job.content) <= _LARGEST_KEPT_WORKBOOK


def _write_lines(file: TextIO, batches: Iterator["Batch"]) -> None:
    for batch in batches:
        file.write("\n".join(batch.results) + "\n")
        file.flush()


class _Report:
    """Tells of refusals, warnings and progress while the batches pass."""

    def __init__(self, as_json: bool, progress: Progress) -> None:
        self.as_json, self.progress = as_json, progress
        self.rows = self.refused = 0
        self.warnings: Counter[str] = Counter()

    def follow(self, batches: Iterator["Batch"]) -> Iterator["Batch"]:
        try:
            for batch in batches:
                for place, text, refused in batch.remarks:
                    self._tell(batch.numbers[place], text, refused)
                if self.as_json:
                    click.echo(("," if self.rows else "[") + _json_items(batch), nl=False)
                self.rows += len(batch.results)
                yield batch
                self.progress.show(_("{count} rows converted").format(count=number(self.rows)))
        finally:
            self.progress.clear()

    def finish(self, output: Path | None) -> None:
        if self.as_json:
            say("]" if self.rows else "[]")
        for text, count in self.warnings.items():
            if count > _MOST_REPEATS:
                warn(_("And {count} more rows: {text}").format(count=number(count - _MOST_REPEATS), text=text))
        if self.refused:
            message = _("{refused} of {count} rows were refused and have an empty result. The others were converted.")
            raise OutsideError(message.format(refused=number(self.refused), count=number(self.rows)))
        if output:
            note(_("{count} rows were written to {path}.").format(count=number(self.rows), path=output))

    def _tell(self, row: int, text: str, refused: bool) -> None:
        self.refused += refused
        if not refused and (text in self.warnings or len(self.warnings) < _MOST_KINDS):
            self.warnings[text] += 1
        if self.warnings[text] <= _MOST_REPEATS:
            self.progress.clear()
            (note if refused else warn)(_("Row {number}: {text}").format(number=row, text=text))


def _json_items(batch: "Batch") -> str:
    import json

    items: list[dict[str, Any]] = [
        {"row": row, "result": result or None, "error": None, "warnings": []}
        for row, result in zip(batch.numbers, batch.results, strict=True)
    ]
    for place, text, refused in batch.remarks:
        if refused:
            items[place]["error"] = text
        else:
            items[place]["warnings"].append(text)
    return json.dumps(items, ensure_ascii=False)[1:-1]
