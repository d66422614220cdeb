"""Climbs in which the cells stay put, so that each beam is a small problem of its own."""

from functools import partial

import numpy as np

from ..._base import Floats
from ...solvers._ascent import LONG_CLIMBS, ascend, jittered
from ._draft import Draft
from ._objectives import Objective
from ._sampling import COARSE, Gains, Samples, Sampling
from ._shapes import wide_shapes

_DEPTH = 8
_NOISE = 0.1
# Each schedule lists the sharpness and the steps of its climbs.
_FROM_AFAR = ((8, 25), (40, 30))
_TO_THE_TOP = ((1000, 40), (10_000, 50))
_RANKING_SHARPNESS = 100
_RESTART_DENSITY = 2
# The starts for each cell are as many as this much work allows, within the limits that follow.
_WORK = 1e6
_FEWEST_STARTS = 2
_MOST_STARTS = 16


def ranked(options: Floats, samples: Samples, objective: Objective) -> Floats:
    """Phases of shape (options, L, N), sorted so that each cell's best come first."""
    log_gains = (Gains(samples, phases).log for phases in options)
    values = [objective.of_cells(log, samples.areas, _RANKING_SHARPNESS).value for log in log_gains]
    order = np.argsort(-np.round(values, 9), axis=0, kind="stable")
    return np.take_along_axis(options, order[..., None], axis=0)


def _climbed_apart(
    starts: Floats, samples: Samples, objective: Objective, schedule: tuple[tuple[int, int], ...]
) -> Floats:
    """A run of L-BFGS from each of the starts, which have shape (..., L, N)."""

    def evaluate(rows: Floats, sharpness: float) -> tuple[Floats, Floats]:
        gains = Gains(samples, rows.reshape(starts.shape))
        values, by_log, _ = objective.of_cells(gains.log, samples.areas, sharpness)
        return values.ravel(), gains.phase_gradient(by_log).reshape(rows.shape)

    rows = starts.reshape(-1, starts.shape[-1])
    for sharpness, n_steps in schedule:
        at_sharpness = partial(evaluate, sharpness=sharpness)
        rows, _ = ascend(at_sharpness, rows, n_steps, _DEPTH, LONG_CLIMBS.quantum)
    return rows.reshape(starts.shape)


def shaped(draft: Draft, objective: Objective, rng: np.random.Generator) -> Draft:
    """Each cell takes a wide beam if one is better as it stands. Noise then breaks any symmetry."""
    samples = Samples(draft, Sampling.of(draft, COARSE))
    shapes = wide_shapes(draft, samples.misses, _MOST_STARTS, rng)
    phases = ranked(np.vstack([draft.phases[None], shapes]), samples, objective)[0]
    return draft._replace(phases=jittered(phases, rng, _NOISE))


def restarted(draft: Draft, objective: Objective, rng: np.random.Generator) -> Draft:
    """Each cell climbs from new shapes, and keeps its own beam unless one ends higher."""
    sampling = Sampling.of(draft, _RESTART_DENSITY)
    samples = Samples(draft, sampling)
    count = int(np.clip(_WORK / sampling.work, _FEWEST_STARTS, _MOST_STARTS))
    starts = jittered(wide_shapes(draft, samples.misses, count, rng), rng, _NOISE)
    climbed = _climbed_apart(starts, samples, objective, _FROM_AFAR)
    options = np.vstack([draft.phases[None], climbed])
    return draft._replace(phases=ranked(options, samples, objective)[0])


def settled(draft: Draft, objective: Objective, density: float) -> Draft:
    """Each beam climbs to its own top, which a climb of the whole codebook is slow to reach."""
    samples = Samples(draft, Sampling.of(draft, density))
    return draft._replace(phases=_climbed_apart(draft.phases, samples, objective, _TO_THE_TOP))
