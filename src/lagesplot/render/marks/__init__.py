"""Draws map objects: the marks of points, the look of lines and areas, their labels and their legend."""
