"""Other programs' formats: tables, GIS files and e-mail."""
