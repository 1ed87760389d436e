"""Pager transmitters, whom they reach, and how many of those paged turn out."""
