"""The product's one reader and writer of tables: CSV, TSV and xlsx as a Swedish Excel saves and opens them."""

from lagesplot.exchange.tables.columns import PositionColumns, find_position_columns
from lagesplot.exchange.tables.reading import read_table
from lagesplot.exchange.tables.table import Content, Row, Table, column_key
from lagesplot.exchange.tables.writing import write_table, write_workbook

__all__ = [
    "Content",
    "PositionColumns",
    "Row",
    "Table",
    "column_key",
    "find_position_columns",
    "read_table",
    "write_table",
    "write_workbook",
]
