"""The maps under the situation: the built-in one, and those that the station has added."""
