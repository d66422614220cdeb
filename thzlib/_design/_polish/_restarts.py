"""Fresh prototypes for cells that stay put. No climb turns one kind of wide beam into another."""

from functools import partial

import numpy as np

from ..._base import Floats
from ...solvers._ascent import LONG_CLIMBS, ascend, jittered
from ._draft import Draft
from ._objectives import Objective
from ._sampling import Gains, Samples, Sampling

_DENSITY = 2
# The sharpness and the steps of each climb, and the sharpness at which the results are compared.
_STAGES = ((8, 25), (30, 25))
_JUDGING_SHARPNESS = 100
_DEPTH = 6
# The starts for each cell are as many as this much work allows, within the limits that follow.
_WORK = 2e6
_FEWEST_STARTS = 2
_MOST_STARTS = 16
# At a rate of 1, a chirp spreads the beam exactly as widely as the cell's samples.
_CHIRP_RATES = (0.3, 1.5)
# A reversed tail begins this many standard deviations from the middle of the aperture.
_TAIL_PLACES = (0.8, 1.6)
_TAIL_CHANCE = 0.4
# Below this spread, which is N·ΔΩ/12 on a line, a tail cannot beat the flat beam.
_LEAST_TAIL_SPREAD = 0.13
_NOISE = 0.1


def _principal_axes(misses: Floats) -> Floats:
    """For each cell, the two directions along which its samples spread most and least."""
    covariance = (misses.mT @ misses).round(9) + 0.0
    angle = np.arctan2(2 * covariance[:, 0, 1], covariance[:, 0, 0] - covariance[:, 1, 1]) / 2
    cos, sin = np.cos(angle), np.sin(angle)
    return np.moveaxis([[cos, sin], [-sin, cos]], -1, 0)


def _shapes(draft: Draft, misses: Floats, count: int, rng: np.random.Generator) -> Floats:
    """Along each axis of each cell, a chirp or a reversed tail. The shape is (count, L, N)."""
    indices = np.indices(draft.grid.shape).reshape(2, -1)
    places = indices - indices.mean(axis=1, keepdims=True)
    radii = places.std(axis=1) + 1e-9
    scaled_misses = (misses - misses.mean(axis=1, keepdims=True)) * radii
    axes = _principal_axes(scaled_misses)
    spreads = (axes @ scaled_misses.mT).std(axis=2, keepdims=True)
    along = axes @ (places / radii[:, None])

    size = (count, *spreads.shape)
    rates = rng.uniform(*_CHIRP_RATES, size) * rng.choice([-1, 1], size)
    chirps = np.pi * rates * spreads * along**2 / 2
    tails = np.pi * (along > rng.uniform(*_TAIL_PLACES, size))
    has_tail = (rng.random(size) < _TAIL_CHANCE) & (spreads > _LEAST_TAIL_SPREAD)
    middles = (misses.max(axis=1) + misses.min(axis=1)) / 2
    return np.where(has_tail, tails, chirps).sum(axis=2) + draft.grid.steering(middles)


def restarted(draft: Draft, objective: Objective, rng: np.random.Generator) -> Draft:
    """Each cell climbs from its prototype and from some new shapes, and keeps the best."""
    sampling = Sampling.of(draft, _DENSITY)
    samples = Samples(draft, sampling)
    count = int(np.clip(_WORK / sampling.work, _FEWEST_STARTS, _MOST_STARTS))
    shapes = _shapes(draft, samples.misses, count, rng)
    starts = jittered(np.vstack([draft.phases[None], shapes]), rng, _NOISE)

    def evaluate(rows: Floats, sharpness: float) -> tuple[Floats, Floats]:
        gains = Gains(samples, rows.reshape(starts.shape))
        values, by_log, _ = objective(gains.log, samples.areas, sharpness)
        return values.ravel(), gains.phase_gradient(by_log).reshape(rows.shape)

    rows = starts.reshape(-1, draft.grid.n)
    for sharpness, n_steps in _STAGES:
        at_sharpness = partial(evaluate, sharpness=sharpness)
        rows, _ = ascend(at_sharpness, rows, n_steps, _DEPTH, LONG_CLIMBS.quantum)
    options = np.vstack([draft.phases[None], rows.reshape(starts.shape)])
    return draft._replace(phases=best_options(options, samples, objective))


def best_options(options: Floats, samples: Samples, objective: Objective) -> Floats:
    """From phases of shape (options, L, N), the best for each cell."""
    log_gains = (Gains(samples, phases).log for phases in options)
    values = [objective(log, samples.areas, _JUDGING_SHARPNESS).value for log in log_gains]
    best = np.round(values, 9).argmax(axis=0)
    return options[best, np.arange(best.size)]
