"""What the notations that name squares have in common: they are cut, never rounded."""

import math
import re
from collections.abc import Sequence

from lagesplot.errors import InputError
from lagesplot.i18n import _

# A square's own corner comes back from degrees a hair short of itself, and must not fall into the next square.
EDGE_M = 0.001
METRE_STEPS = (1000, 100, 10, 1)


class OutOfReachError(InputError):
    """The notation cannot name this position."""


def choose_step(steps: Sequence[float], precision_m: float | None) -> int:
    """The index of the coarsest step that is no larger than the precision, or else of the finest."""
    fitting = (index for index, step in enumerate(steps) if precision_m and step <= precision_m * (1 + 1e-9))
    return next(fitting, len(steps) - 1)


def whole_metres(value: float) -> int:
    return math.floor(value + EDGE_M)


def split_figures(figures: str, example: str) -> tuple[str, str]:
    """The two equally long halves of a reference's figures, written together or apart."""
    groups = re.findall("[0-9]+", figures)
    digits = "".join(groups)
    middle = len(digits) // 2
    if len(digits) % 2 or len(groups) > 2 or (len(groups) == 2 and len(groups[0]) != middle):
        message = _("The figures must be two halves of equal length, as in {example}.")
        raise InputError(message.format(example=example))
    return digits[:middle], digits[middle:]
