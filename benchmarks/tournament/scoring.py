"""What a codebook scores on a job: its worst-case gain, or its worst and mean rates."""

from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.ndimage import minimum_filter

import thzlib as thz

from .cells import Floats
from .designs import Book, our_design
from .jobs import Job, PanelJob
from .rivals import rivals

_SUBCARRIERS = 64
_USERS_ON_A_LINE = 801
_USERS_ON_A_SIDE = 33
# The worst user is sought from this many of the grid's dips, with a step halved so many times.
_DIPS = 16
_HALVINGS = 6


class Score(NamedTuple):
    """A linear gain alone, or two rates in bit/s/Hz."""

    worst: float
    mean: float | None = None

    def __str__(self) -> str:
        mean = "" if self.mean is None else f" (mean {self.mean:.4g})"
        return f"{self.worst:.4g}{mean}"


def _rates(job: Job, book: Book, users: Floats) -> Floats:
    """Each user's rate on its best beam. The last axis holds the azimuth, and any elevation."""
    assert job.link is not None
    elevations = users[..., 1] if isinstance(job, PanelJob) else 0.0
    gains = thz.subcarrier_gains(
        book, job.band, users[..., 0], _SUBCARRIERS, elevation_deg=elevations
    )
    return job.link(gains).max(axis=-1)


def _dips(users: Floats, rates: Floats) -> Floats:
    """The users at the lowest local minima."""
    is_dip = rates == minimum_filter(rates, size=3)
    return users[is_dip][np.argsort(rates[is_dip])[:_DIPS]]


def _worst_rate(job: Job, book: Book, users: Floats, steps: Floats) -> float:
    """Walk these users downhill. The least rate is at a cusp between beams, which a grid misses."""
    starts, stops = np.transpose(job.window)
    moves = np.array(list(product((-1, 0, 1), repeat=len(steps))))
    for halving in range(1, _HALVINGS + 1):
        trials = np.clip(users[:, None] + moves * steps / 2**halving, starts, stops)
        rates = _rates(job, book, trials)
        users = trials[np.arange(len(users)), rates.argmin(axis=1)]
    return float(rates.min())


def _mean(rates: Floats) -> float:
    """Over uniform angles, by the trapezoid rule."""
    for count in rates.shape:
        rates = np.asarray(np.trapezoid(rates, dx=1 / (count - 1), axis=0))
    return float(rates)


def score(job: Job, book: Book) -> Score:
    if job.link is None:
        return Score(thz.worst_case_gain(book, job.band))
    count = _USERS_ON_A_SIDE if isinstance(job, PanelJob) else _USERS_ON_A_LINE
    axes = [np.linspace(start, stop, count) for start, stop in job.window]
    users = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
    rates = _rates(job, book, users)
    steps = np.ptp(job.window, axis=1) / (count - 1)
    return Score(_worst_rate(job, book, _dips(users, rates), steps), _mean(rates))


def our_score(job: Job) -> Score:
    return score(job, our_design(job))


def rival_scores(job: Job) -> dict[str, Score]:
    return {name: score(job, rival()) for name, rival in rivals(job).items()}
