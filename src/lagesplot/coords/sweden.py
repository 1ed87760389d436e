"""A rough outline of Sweden with its waters and a margin. It tells likely readings from unlikely ones."""

from itertools import pairwise

# fmt: off
_OUTLINE = (
    (54.8, 12.4), (56.0, 12.2), (56.6, 11.3), (57.6, 10.9), (58.3, 10.0), (59.2, 10.5), (60.0, 11.4), (61.0, 11.9),
    (63.3, 11.6), (64.2, 12.5), (65.1, 13.8), (66.2, 14.2), (67.2, 15.6), (68.1, 16.5), (68.7, 17.8), (69.3, 20.0),
    (69.2, 21.0), (68.6, 22.8), (68.0, 23.9), (66.8, 24.3), (65.6, 24.5), (64.6, 23.2), (63.4, 21.1), (62.6, 19.8),
    (60.2, 19.5), (59.4, 20.3), (58.6, 20.8), (57.0, 20.2), (55.8, 19.0), (55.2, 17.0), (54.8, 14.5), (54.8, 12.4),
)
# fmt: on


def by_sweden(lat: float, lon: float) -> bool:
    if not (54 < lat < 70 and 9 < lon < 25):
        return False
    crossings = sum(
        lon < lon1 + (lat - lat1) * (lon2 - lon1) / (lat2 - lat1)
        for (lat1, lon1), (lat2, lon2) in pairwise(_OUTLINE)
        if (lat1 > lat) != (lat2 > lat)
    )
    return crossings % 2 == 1
