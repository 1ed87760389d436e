"""Converts many positions to one notation: plain lines as they arrive, or a column of a table."""
