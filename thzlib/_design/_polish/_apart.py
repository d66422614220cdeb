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
_SHARPNESS_TO_CHOOSE = 100
_RESTART_DENSITY = 2
# The starts for each cell are as many as this much work allows, within the limits that follow.
_WORK = 1e6
_FEWEST_STARTS = 2
_MOST_STARTS = 16


def best_options(
    options: Floats, samples: Samples, objective: Objective, sharpness: float = _SHARPNESS_TO_CHOOSE
) -> Floats:
    """From phases of shape (options, L, N), the best for each cell."""
    log_gains = (Gains(samples, phases).log for phases in options)
    values = [objective.of_cells(log, samples.areas, sharpness).value for log in log_gains]
    best = np.round(values, 9).argmax(axis=0)
    return options[best, np.arange(best.size)]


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
    phases = best_options(np.vstack([draft.phases[None], shapes]), samples, objective)
    return draft._replace(phases=jittered(phases, rng, _NOISE))


def restarted(draft: Draft, objective: Objective, rng: np.random.Generator) -> Draft:
    """Each cell climbs from new shapes and from its neighbours' beams, and keeps the best."""
    sampling = Sampling.of(draft, _RESTART_DENSITY)
    samples = Samples(draft, sampling)
    count = int(np.clip(_WORK / sampling.work, _FEWEST_STARTS, _MOST_STARTS))
    starts = jittered(wide_shapes(draft, samples.misses, count, rng), rng, _NOISE)
    climbed = _climbed_apart(starts, samples, objective, _FROM_AFAR)
    options = np.vstack([draft.phases[None], climbed])
    return draft._replace(phases=best_options(options, samples, objective))


def settled(draft: Draft, objective: Objective, density: float) -> Draft:
    """Each beam climbs to its own top, which a climb of the whole codebook is slow to reach."""
    samples = Samples(draft, Sampling.of(draft, density))
    return draft._replace(phases=_climbed_apart(draft.phases, samples, objective, _TO_THE_TOP))
