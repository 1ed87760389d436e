"""The ground under the situation: the built-in map and the basemaps that the station has added."""
