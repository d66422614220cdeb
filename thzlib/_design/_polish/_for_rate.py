"""The best mean rate whose worst user does no worse than under any of some rival codebooks."""

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._base import Complexes, Floats, chunks
from ..._gains import best_gains, gain_table, worst_case
from ..._model import Beams
from ..._radio import Rate, subcarrier_offsets_hz
from ._bits import quantised
from ._draft import Draft
from ._grid import Grid
from ._mesh import Mesh
from ._objectives import MeanRate
from ._schedule import polished, sharpened

# A worst rate within this share of the floor holds it.
_TOLERANCE = 5e-4
# The price of the floor, shared among the cells.
_PRICE = 12
# Each time that the floor is missed, its price is multiplied by the next of these.
_PRICE_RISES = (4, 4)
# A rise that leaves more than this share of the shortfall is the last.
_HOPELESS = 0.7
# A survey's users for each beam, by the number of axes, and its tones for each beamwidth of squint.
_USERS_PER_BEAM = {1: 4, 2: 16}
_FEWEST_USERS = 400
_TONES_PER_BEAMWIDTH = 2.5
_FEWEST_TONES = 10
# It then looks ever closer around this many of the worst users.
_DIPS = 8
_ZOOMS = 6


class Rates(NamedTuple):
    """Over the users of the window, in bit/s/Hz. The users are uniform in angle."""

    worst: float
    mean: float


def _best_rates(beams: Beams, grid: Grid, rate: Rate, points: Floats) -> Floats:
    """Each user's rate, from the beam that is best for it."""
    users = grid.users(points)
    if rate.radio == "common":
        return rate(best_gains(beams, users)[0][:, None])
    squint = grid.band.fractional_bandwidth * grid.beamwidths(grid.turns(grid.lattice(16))).max()
    n_tones = _FEWEST_TONES + math.ceil(_TONES_PER_BEAMWIDTH * squint)
    offsets = subcarrier_offsets_hz(grid.band, n_tones)
    parts = chunks(len(points), len(beams.weights) * n_tones)
    tables = (gain_table(beams, users.take(part), offsets) for part in parts)
    return np.concatenate([rate(table).max(axis=1) for table in tables])


def _lowest_near(beams: Beams, grid: Grid, rate: Rate, points: Floats, radius: float) -> float:
    steps = np.array(list(itertools.product((-1, 0, 1), repeat=len(grid.axes))))
    for zoom in range(_ZOOMS):
        around = (points[:, None] + steps * radius / 2**zoom).clip(0, 1)
        rates = _best_rates(beams, grid, rate, np.vstack(around)).reshape(len(points), -1)
        points = around[np.arange(len(points)), rates.argmin(axis=1)]
    return float(rates.min())


def survey(beams: Beams, grid: Grid, rate: Rate) -> Rates:
    n_users = max(_USERS_PER_BEAM[len(grid.axes)] * len(beams.weights), _FEWEST_USERS)
    points = grid.lattice(n_users)
    rates = _best_rates(beams, grid, rate, points)
    if rate.radio == "common":
        return Rates(float(rate([worst_case(beams)])), float(rates.mean()))
    dips = points[np.argsort(rates.round(9), kind="stable")[:_DIPS]]
    radius = n_users ** (-1 / len(grid.axes)) / 2
    return Rates(_lowest_near(beams, grid, rate, dips, radius), float(rates.mean()))


class Entry(NamedTuple):
    """A finished codebook. Its mesh is None if it is a rival whose cells form none."""

    weights: Complexes
    mesh: Mesh | None


def _drafts(grid: Grid, entries: list[Entry]) -> Iterator[Draft]:
    return (Draft.of(grid, mesh, weights) for weights, mesh in entries if mesh is not None)


def best_for_rate(
    grid: Grid, rate: Rate, rivals: list[Entry], bits: int | None, seed: int, progress: bool
) -> Entry:
    """A polished codebook, or one of the rivals if no polish holds the floor and gains."""

    def surveyed(entry: Entry) -> tuple[Rates, Entry]:
        return survey(Beams(grid.aperture, grid.band, entry.weights), grid, rate), entry

    def finished(draft: Draft) -> tuple[Rates, Entry]:
        weights = draft.weights if bits is None else quantised(draft, objective, bits)
        return surveyed(Entry(weights, draft.mesh))

    def holds(rates: Rates) -> bool:
        return rates.worst >= floor * (1 - _TOLERANCE)

    field = [surveyed(rival) for rival in rivals]
    floor = max(rates.worst for rates, _ in field)
    strongest = grid.n * np.exp(grid.log_element_gain(grid.lattice(_FEWEST_USERS)).max())
    typical = max(rates.mean for rates, _ in field)
    objective = MeanRate(
        rate, floor, typical, float(rate([strongest])), _PRICE / len(rivals[0].weights)
    )

    # Start from the rival that is best at each of the two things that we want.
    with_cells = [pair for pair in field if pair[1].mesh is not None]
    _, safest = max(with_cells, key=lambda pair: round(pair[0].worst / typical, 6))
    _, richest = max(with_cells, key=lambda pair: round(pair[0].mean / typical, 6))
    starts = list(_drafts(grid, [safest] if richest is safest else [richest, safest]))
    draft = polished(starts, objective, seed, progress)
    field.append(finished(draft))
    for rise in _PRICE_RISES:
        latest, _ = field[-1]
        if holds(latest):
            break
        higher = objective.floor * floor / max(latest.worst, floor / 2)
        objective = objective._replace(floor=higher, price=rise * objective.price)
        draft = sharpened(draft, objective)
        field.append(finished(draft))
        if floor - field[-1][0].worst > (floor - latest.worst) * _HOPELESS:
            break
    if bits is not None:
        field.append(finished(starts[-1]))
    _, best = max((pair for pair in field if holds(pair[0])), key=lambda pair: pair[0].mean)
    return best
