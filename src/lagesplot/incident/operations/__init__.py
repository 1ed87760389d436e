"""Everything that writes to an incident. The command line, scripts and the browser all come here.

An operation checks its input and records an event in one transaction. An argument that is None leaves its field
alone, and an empty text clears it.
"""
