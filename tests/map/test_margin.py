from support.maps import level_texts

from lagesplot.render.map.margin import COLUMN, set_margin, text_section
from lagesplot.render.map.rect import Rect

COLUMNS = [Rect(left, 0, left + COLUMN, 50) for left in (0, 70, 140)]


def section(heading, count):
    return text_section(heading, [f"{heading}{n}" for n in range(count)])


def columns_of(sections, whole):
    return [(one.text, int(one.rect.left // 70)) for one in level_texts(set_margin(sections, COLUMNS, whole))]


def test_a_long_section_starts_at_the_top_of_a_column_and_a_short_one_fills_the_gap():
    found = dict(columns_of([section("A", 3), section("B", 15), section("C", 2)], whole=True))
    assert [found[text] for text in ("A", "B", "B0", "B14", "C", "C1")] == [0, 1, 1, 2, 0, 0]


def test_a_section_that_runs_on_repeats_its_heading():
    sections = [section("A", 3), section("B", 21)]
    assert set_margin(sections, COLUMNS, whole=True) is None
    headings = [found for found in columns_of(sections, whole=False) if found[0] in ("B", "B (forts.)")]
    assert headings == [("B", 0), ("B (forts.)", 1), ("B (forts.)", 2)]
