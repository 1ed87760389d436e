"""Plots what a map file or a table holds. `operation.import_file` does it all."""
