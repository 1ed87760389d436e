from collections import Counter

from hypothesis import given, settings
from hypothesis import strategies as st
from support.pdf import page_texts

from lagesplot.render import fonts
from lagesplot.render.drawing import Text, leaves
from lagesplot.render.forms.cells import Words, cell_lines
from lagesplot.render.forms.flow import paginate
from lagesplot.render.forms.form import Field, Form, form_pages
from lagesplot.render.forms.table import Column, Row, Table, column_edges
from lagesplot.render.pdf import to_pdf

COLUMNS = [Column("NR", 1), Column("TEXT", 6, "GRUPP"), Column("MER", 2, "GRUPP")]
WIDTH, HEIGHT = 180, 120

words = st.text("åäöwxyz", min_size=1, max_size=12) | st.just("w" * 150)
cells = st.builds(lambda some, times: " ".join(some * times), st.lists(words, max_size=6), st.sampled_from([1, 1, 40]))
rows = st.builds(
    lambda first, second, note, emphasis: Row([Words("1", footnote=note), first, second], emphasis),
    cells,
    cells,
    st.sampled_from(["", "NOT 1", "NOT 2 " * 30]),
    st.booleans(),
)


def texts(items):
    return [item for item in leaves(items) if isinstance(item, Text)]


@settings(max_examples=30)
@given(st.lists(rows, max_size=8))
def test_every_letter_is_printed_once_within_the_room_and_on_a_place_of_its_own(table_rows):
    bodies = paginate([Table(COLUMNS, table_rows)], WIDTH, HEIGHT)
    printed = Counter()
    for body in bodies:
        loose = [item for item in body.items if isinstance(item, Text)]
        assert {"NR", "TEXT", "MER", "GRUPP"} <= {text.text for text in texts(body.items)}
        spans = [(t.x, t.x + fonts.width(t.text, t.size, t.bold), t.y) for t in loose]
        assert all(left >= -0.01 and right <= WIDTH and -HEIGHT < y < 0 for left, right, y in spans)
        for n, (left, right, y) in enumerate(spans):
            assert not any(abs(y - y2) < 4 and left < right2 and left2 < right for left2, right2, y2 in spans[:n])
        printed.update(sign for text in loose for sign in text.text if sign in "åäöwxyz")
    assert printed == Counter(sign for row in table_rows for cell in row.cells[1:] for sign in cell if sign != " ")


def test_a_short_row_moves_whole_and_a_tall_one_says_that_it_continues():
    short = [Row([str(n), "ett\ntvå\ntre", ""]) for n in range(10)]
    bodies = paginate([Table(COLUMNS, [*short, Row(["lång", "rad\n" * 40, ""])])], WIDTH, HEIGHT)
    assert Counter(row.cells[0] for body in bodies for row in body.rows).most_common(2) == [("lång", 3), ("0", 1)]
    assert {"lång", "forts."} <= {text.text for text in texts(bodies[-1].items)}


def test_a_heading_is_never_last_on_a_page():
    for before in range(10, 18):
        table_rows = [*[Row(["1", "a", ""])] * before, Row(["Rubrik"], heading=True), Row(["2", "b\n" * 6, ""])]
        assert not any(body.rows[-1].heading for body in paginate([Table(COLUMNS, table_rows)], WIDTH, HEIGHT))


def test_a_narrow_column_widens_to_keep_a_long_word_whole():
    [body] = paginate([Table(COLUMNS, [Row(["Räddningsenhet", "kort", "Insatsledarfordonet"])])], WIDTH, HEIGHT)
    assert {"Räddningsenhet", "Insatsledarfordonet"} <= {text.text for text in texts(body.items)}


def test_a_name_too_long_for_the_head_is_printed_once_in_full():
    name = " ".join(f"ord{n}" for n in range(150))
    form = Form("Lista", [Field("Insats", name), Field("Datum", "2025-05-06")])
    pages = page_texts(to_pdf(form_pages(form, [Table(COLUMNS, [Row(["1", "a", "b"])] * 50)])))
    assert [name in page for page in pages] == [True, False]
    assert all("ord0 ord1" in page and f"Sida {n} av 2" in page for n, page in enumerate(pages, 1))


def test_a_line_never_ends_inside_a_position_or_a_telephone_number():
    figures = ["6168380 1324600", "X 6168250", "R 500", "070-174 06 05", "2 62-1010"]
    for width in range(45, 80):
        lines = [fonts.printable(line.text) for line in cell_lines("Läge och samband: " + "; ".join(figures), width)]
        assert all(any(whole in line for line in lines) for whole in figures)


def test_in_a_long_table_empty_columns_give_their_room_to_text_that_wraps():
    columns, row = [Column("A", 1), Column("B", 1)], Row(["ord " * 40, ""])
    assert column_edges(Table(columns, [row]), 180)[1] == 90
    assert column_edges(Table(columns, [row] * 20), 180)[1] > 150
