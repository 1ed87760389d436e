"""Situation map, diary and boards for the staff of a Swedish rescue operation."""
