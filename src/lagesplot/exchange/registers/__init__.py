"""Reads the tables and GIS files that fill the station's registers."""
