import json
import subprocess
from datetime import date
from pathlib import Path

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from openpyxl.styles import Font
from support.commands import INSTALLED, run

from lagesplot.errors import InputError
from lagesplot.exchange.tables import read_table, write_table

CLEAN = 'Namn;Position;Anmärkning\r\nÅsen;X 6280 Y 1429;"brant; hal"\r\nÖn;59,33 18,06;\r\n'
ANSWERS = ["56.641859, 14.648008", "59.330000, 18.060000"]


def saved(content, name="in.csv", encoding="utf-8"):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
    return Path(name)


def results(*arguments, code=0, **options):
    return [item["result"] for item in json.loads(run("convert", *arguments, "--json", code=code, **options).stdout)]


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        *[(CLEAN, encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252", "cp850", "mac-roman")],
        (CLEAN.replace("\r\n", "\r"), "utf-8"),
        ("sep=;\n" + CLEAN, "utf-8"),
        ("Platser i Småland;;\n;;\n" + CLEAN + ";;\n\n", "utf-8"),
        ("Uttag;2026-08-21\n" + CLEAN, "utf-8"),
        ('NAMN , position ,Anmarkning\nÅsen, X 6280 Y 1429, brant; hal\nÖn, "59,33 18,06"\n', "utf-8"),
        ("Namn\tPosition\tAnmärkning\nÅsen\tX 6280 Y 1429\tbrant; hal\nÖn\t59,33 18,06\t\n", "utf-16"),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(content, encoding):
    table = read_table(saved(content, encoding=encoding), ["Namn"])
    columns = [table.require(name) for name in ("namn", "Position", "anmärkning")]
    assert [[row.get(column) for column in columns] for row in table.rows] == [
        ["Åsen", "X 6280 Y 1429", "brant; hal"],
        ["Ön", "59,33 18,06", ""],
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b'Namn;Position\na;"59 18\nb;60 18\n', "row 2: a quotation mark"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "Save it as .xlsx"),
        (b"PK\x03\x04 and no more", "is damaged"),
        (b"\x89PNG\0\0\0 a picture with some more bytes", "not a text file"),
    ],
)
def test_a_file_that_is_no_table_is_refused(content, cause):
    with pytest.raises(InputError, match=cause):
        read_table(saved(content))


def test_two_columns_of_one_name_are_refused():
    with pytest.raises(InputError, match="several columns called"):
        read_table(saved("Namn;namn\na;b\n")).column("Namn")


@pytest.mark.parametrize(
    "content",
    [
        "Id;X;Y\n1;6280000;1429000\n",
        "Y-koordinat;Id;X-koordinat\n1429;1;6280\n",
        "Id;X;Y\n1;1429000;6280000\n",
        "Longitud;Latitud\n14,648008;56,641859\n",
        "id,lat,lng\n1,56.641859,14.648008\n",
        "Id;Nord (RT90);Öst (RT90)\n1;6 280 000;1 429 000\n",
        "Id;N;E\n1;6280;1429\n",
        "Id;Var\n1;4E Tingsryd NO 8029\n",
        "Id;a;b\n1;6280000;1429000\n",
        "Position\n56.641859, 14.648008\n",
        "Läge;Ruta\nBra;X 6280 Y 1429\n",
        "Lat;Lon;X;Y\n56,6419;14,6480;6280000;1429000\n",
        "Huset;X 6280 Y 1429\n",
        "6280000;1429000\n",
    ],
)
def test_the_position_columns_are_found(content):
    assert results(saved(content), "--to", "dd") == ANSWERS[:1]


def test_a_header_may_name_the_zone():
    table = saved("N (SWEREF 99 18 00);E (SWEREF 99 18 00)\n6542911;193106\n")
    assert results(table, "--to", "dm") == ["59°00,000' N 018°45,000' E"]


def test_different_positions_in_a_row_must_be_chosen_between():
    table = saved("Från lat;Från lon;Till lat;Till lon\n57,1;18,1;59,33;18,06\n")
    assert '"Till lat" + "Till lon"' in run("convert", table, "--to", "dd", code=1).stderr
    assert results(table, "--to", "dd", "--column", "till lon", "--column", "3") == ANSWERS[1:]
    assert "Its columns are" in run("convert", table, "--to", "dd", "--column", "Mål", code=1).stderr


def test_a_table_keeps_its_rows_and_opens_in_a_swedish_excel():
    saved(
        "Lista\nNamn,Lat,Lon\nÅsen,59.33,18.06\n\n=1+1,-33.9,18.4\nGlidit,59,33,18,06\nTom,,\nHalv,59.33,\n",
        encoding="cp1252",
    )
    result = run("convert", "in.csv", "--to", "dd", "-o", "out.csv", code=3)
    assert Path("out.csv").read_bytes().decode().split("\r\n") == [
        "\ufeffLista",
        "Namn;Lat;Lon;dd",
        "Åsen;59.33;18.06;59.330000, 18.060000",
        "",
        "'=1+1;-33.9;18.4;'-33.900000, 18.400000",
        "Glidit;59;33;;18;06",
        "Tom;;;",
        "Halv;59.33;;",
        "",
    ]
    assert [line.partition(":")[0] for line in result.stderr.splitlines()] == ["Row 6", "Row 7", "Row 8", "Error"]


def test_a_workbook_keeps_its_numbers_dates_and_texts():
    book = openpyxl.Workbook()
    book.active.append(["Läs mig"])
    sheet = book.create_sheet("Data")
    sheet.append(["Kod", "Dag", "Text", "Lat", "Lon"])
    sheet.append([591, date(2026, 8, 21), "=1+1", 59.33, 18.06])
    sheet["A2"].number_format, sheet["C2"].data_type = "0000", "s"
    book.save("in.xlsx")
    assert 'Only "Data" was read' in run("convert", "in.xlsx", "--to", "dd", "-o", "out.xlsx").stderr
    code, day, text, lat, _lon, answer = openpyxl.load_workbook("out.xlsx")["Data"][2]
    assert (code.value, code.number_format, day.value.date(), lat.value) == (591, "0000", date(2026, 8, 21), 59.33)
    assert (text.value, text.data_type, answer.value) == ("=1+1", "s", ANSWERS[1])
    assert run("convert", "in.xlsx", "--to", "dd").stdout.endswith(f"0591;2026-08-21;'=1+1;59,33;18,06;{ANSWERS[1]}\n")


def test_a_workbook_keeps_its_formulas_looks_and_other_sheets():
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (["Depåer"], ["Position", "Summa"], ["59,33 18,06", "=1+1"], [], ["X 6280 Y 1429", 3]):
        sheet.append(row)
    sheet["B2"].font = Font(bold=True, color="FF0000")
    sheet.merge_cells("A1:B1")
    sheet.column_dimensions.group("B", "F", outline_level=0)
    book.create_sheet("Övrigt")["A1"] = "kvar"
    book.save("in.xlsx")
    run("convert", "in.xlsx", "--to", "dd", "-o", "out.xlsx")
    sheet, other = openpyxl.load_workbook("out.xlsx")
    assert [cell.value for cell in sheet["C"]] == [None, "dd", ANSWERS[1], None, ANSWERS[0]]
    assert (sheet["B3"].value, other["A1"].value, str(sheet.merged_cells)) == ("=1+1", "kvar", "A1:B1")
    assert sheet["B2"].font.color.rgb == sheet["C2"].font.color.rgb == "00FF0000"
    assert [(columns.min, columns.max) for columns in sheet.column_dimensions.values()] == [(2, 2), (3, 3)]


@pytest.mark.parametrize(
    "content",
    [
        "Namn;Zon;N;E\na;34V;6580000;340000",
        "Namn;N;E;Koordinatsystem\na;6580000;340000;UTM 34",
        "Namn;N_UTM34;E_UTM34\na;6580000;340000",
        "Brunnar i UTM zon 34\nNamn;N;E\na;6580000;340000",
    ],
)
def test_a_zone_that_the_table_names_is_used(content):
    assert results(str(saved(content)), "--to", "utm") == ["34V 340000 6580000"]


def test_two_zeros_are_no_position():
    assert results(str(saved("Lat;Lon\n0;0\n59,33;18,06")), "--to", "dd", code=3) == [None, ANSWERS[1]]


def test_a_formula_that_was_never_calculated_is_not_lost():
    book = openpyxl.Workbook()
    book.active.append(["Namn", "Summa", "Tom", "Sist"])
    book.active.append(["a", "=1+1", None, 2])
    book.save("in.xlsx")
    assert read_table(Path("in.xlsx")).rows[0].cells == ("a", "=1+1", "", "2")


@settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.lists(st.text('aÅ1 ;,"\n\t=+-@<&', max_size=6), min_size=1, max_size=4), st.sampled_from(["csv", "tsv", "xlsx"])
)
def test_any_text_comes_back_from_a_written_table(texts, ending):
    path = Path(f"out.{ending}")
    write_table(path, ["Namn", "Text"], [["a", text] for text in texts])
    assert [row.get(1) for row in read_table(path, ["Namn", "Text"]).rows] == [text.strip() for text in texts]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_each_line_gets_a_line(encoding):
    lines = "X 6280 Y 1429\r\n\r\nvet ej\r\n59°19,8' N 18°03,6' Ö"
    result = run("convert", "-", "--to", "dd", stdin=lines.encode(encoding), code=3)
    assert result.stdout.split("\n") == [ANSWERS[0], "", "", ANSWERS[1], ""]
    assert result.stderr.startswith('Row 3: Cannot read "vet ej"')


def test_a_long_file_may_change_its_mind_late():
    lines = "X 6280 Y 1429\n" * 9000 + "9" * 200_000 + "\n59°19,8' N 18°03,6' Ö\n"
    result = run("convert", saved(lines, "in.txt", "cp1252"), "--to", "dd", code=3)
    assert result.stdout.splitlines() == [ANSWERS[0]] * 9000 + ["", ANSWERS[1]]
    assert "Row 9001" in result.stderr


def test_a_repeated_warning_is_counted():
    told = run("convert", "-", "--to", "dd", stdin="1429000 6280000\n" * 100).stderr.splitlines()
    assert (len(told), "And 95 more rows" in told[-1]) == (6, True)


def test_the_input_is_never_written_over():
    run("convert", saved(CLEAN), "--to", "dd", "-o", "in.csv", code=1)
    run("convert", "in.csv", "--to", "dd", "-o", "out.pdf", code=1)
    run("convert", "in.csv", "--to", "EPSG:99999", "-o", "out.csv", code=1)
    run("convert", "missing.csv", "--to", "dd", code=1)
    assert [(path.name, path.read_bytes()) for path in Path().iterdir()] == [("in.csv", CLEAN.encode())]


def test_a_pipe_gets_each_answer_before_the_next_line():
    command = [INSTALLED, "convert", "-", "--to", "dd"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1) as process:
        for line, answer in zip(["X 6280 Y 1429", "59.33 18.06"], ANSWERS, strict=True):
            process.stdin.write(line + "\n")
            assert process.stdout.readline() == answer + "\n"
    assert process.returncode == 0
