"""What a polish climbs. An objective turns the gains of some users into one value.

It takes ln g with shape (..., users, tones), the users' shares of the window, and the sharpness of
its soft minima. Each index on the leading axes is a problem of its own.
"""

import math
from typing import NamedTuple, Protocol

import numpy as np

from ..._base import Floats
from ..._radio import Rate
from ...solvers._ascent import soft_least

# The step in ln g of a numerical derivative.
_NUDGE = 1e-3
# Added to a rate, so that none has a logarithm too.
_RATE_FLOOR = 1e-100
# The price of the worst rate above the floor, which settles near ties in the worst user's favour.
# Cells that are judged apart share it.
_SPARE_PRICE = 0.03


class Value(NamedTuple):
    value: Floats
    by_log_gain: Floats
    by_area: Floats


class Objective(Protocol):
    def __call__(self, log_gains: Floats, areas: Floats, sharpness: float) -> Value: ...


def worst_gain(log_gains: Floats, areas: Floats, sharpness: float) -> Value:
    """The soft minimum of ln g."""
    value, shares = soft_least(log_gains.reshape(*log_gains.shape[:-2], -1), sharpness)
    return Value(value, shares.reshape(log_gains.shape), np.zeros(areas.shape))


class MeanRate(NamedTuple):
    """The mean rate, less a fine if the worst rate is below the floor."""

    rate: Rate
    floor: float
    #: About the mean rate, and more than any user's.
    typical: float
    ceiling: float
    #: Below the floor, 1% of the worst rate is worth this many percent of the mean.
    price: float = 2.0

    def _bits(self, log_gains: Floats) -> tuple[Floats, Floats]:
        """What each tone carries, and its derivative with respect to ln g."""
        gains = np.exp(log_gains)
        above = self.rate._bits(gains * math.exp(_NUDGE))
        below = self.rate._bits(gains * math.exp(-_NUDGE))
        return (above + below) / 2 + _RATE_FLOOR, (above - below) / (2 * _NUDGE)

    def _rates(self, log_gains: Floats, sharpness: float) -> tuple[Floats, Floats]:
        """Each user's rate, and its gradient."""
        if self.rate.radio == "common":
            least, shares = soft_least(log_gains, sharpness)
            rates, slopes = self._bits(least)
            return rates, slopes[..., None] * shares
        trapezium = np.ones(log_gains.shape[-1])
        trapezium[[0, -1]] = 0.5
        trapezium /= trapezium.sum()
        bits, slopes = self._bits(log_gains)
        return bits @ trapezium, slopes * trapezium

    def __call__(self, log_gains: Floats, areas: Floats, sharpness: float) -> Value:
        rates, slopes = self._rates(log_gains, sharpness)
        # Counting from the ceiling means that cells gain nothing by folding over good users.
        by_area = (rates - self.ceiling) / self.typical
        mean = np.vecdot(by_area, areas)

        worst, shares = soft_least(np.log(rates / (self.floor + _RATE_FLOOR)), sharpness)
        deficit, sides = soft_least(np.stack([worst, 0 * worst], axis=-1), sharpness)
        spare_price = _SPARE_PRICE * areas.shape[-1] / areas.size
        value = mean + self.price * deficit + spare_price * worst

        by_worst = self.price * sides[..., 0] + spare_price
        by_rate = areas / self.typical + by_worst[..., None] * shares / rates
        return Value(value, by_rate[..., None] * slopes, by_area)
