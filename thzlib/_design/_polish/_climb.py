"""One climb of a whole draft: every phase, every aim and every corner together."""

from typing import NamedTuple

import numpy as np

from ..._base import Floats
from ...solvers._ascent import LONG_CLIMBS, ascend
from ._draft import Draft
from ._objectives import Objective
from ._sampling import Gains, Samples, Sampling

# How many steps L-BFGS remembers.
_DEPTH = 12
# A climb of a large job stops after this much work, which takes a few seconds.
_MOST_WORK = 1.2e8
_FEWEST_STEPS = 15


class Stage(NamedTuple):
    #: Samples to a beamwidth.
    density: float
    sharpness: float
    n_steps: int


def value_and_gradient(
    draft: Draft, objective: Objective, sampling: Sampling, sharpness: float
) -> tuple[float, list[Floats]]:
    """The gradient is with respect to the phases, the offsets and the corners."""
    grid = draft.grid
    outlines = draft.mesh.outlines
    samples = Samples(draft, sampling)
    gains = Gains(samples, draft.phases)
    value, by_log, by_area = objective.of_codebook(gains.log, samples.areas, sharpness)

    by_miss = gains.miss_gradient(by_log)
    by_aim = -(by_miss.sum(axis=1) * grid.aim_stretch(sampling.stretch)).sum(axis=1)
    by_point = grid.gradient(samples.points, sampling.stretch @ by_miss, by_log.sum(axis=2))
    by_size = by_area @ sampling.stencil.shares.T

    # A corner moves its cells' users, their aims and their areas.
    by_outline = sampling.stencil.mixtures.T @ by_point
    by_outline += grid.gradient(outlines, by_aim[:, None] / outlines.shape[1], np.zeros(()))
    by_outline += samples.pieces.gradient(by_size)
    return float(value), [gains.phase_gradient(by_log), by_aim, draft.mesh.gathered(by_outline)]


def _units(draft: Draft, is_steered: bool) -> Floats:
    """Steps of each variable that matter about as much as a radian of one phase. Zero fixes it."""
    grid = draft.grid
    beamwidths = 1 / np.sqrt(grid.n)
    for_phases = np.full(draft.phases.shape, 0.0 if is_steered else 1.0)
    for_offsets = np.full(draft.offsets.shape, beamwidths) / grid.shape
    for_corners = draft.mesh.is_free * beamwidths / grid.lengths
    return np.concatenate([for_phases, for_offsets, for_corners], axis=None)


def _moved(draft: Draft, steps: Floats) -> Draft:
    phases, offsets, corners = np.split(steps, np.cumsum([draft.phases.size, draft.offsets.size]))
    mesh = draft.mesh
    return draft._replace(
        phases=draft.phases + phases.reshape(draft.phases.shape),
        offsets=draft.offsets + offsets.reshape(draft.offsets.shape),
        mesh=mesh._replace(corners=mesh.corners + corners.reshape(mesh.corners.shape)),
    )


def climbed(draft: Draft, objective: Objective, stage: Stage, is_steered: bool = False) -> Draft:
    """The draft after one run of L-BFGS. Steered beams only move their aims and their cells."""
    sampling = Sampling.of(draft, stage.density)
    units = _units(draft, is_steered)

    def evaluate(rows: Floats) -> tuple[Floats, Floats]:
        moved = _moved(draft, units * rows[0])
        value, gradients = value_and_gradient(moved, objective, sampling, stage.sharpness)
        return np.array([value]), units * np.concatenate(gradients, axis=None)[None]

    n_steps = min(stage.n_steps, max(int(_MOST_WORK / sampling.work), _FEWEST_STEPS))
    start = np.zeros((1, units.size))
    rows, _ = ascend(evaluate, start, n_steps, _DEPTH, LONG_CLIMBS.quantum)
    return _moved(draft, units * rows[0])


def value_of(draft: Draft, objective: Objective, stage: Stage) -> float:
    """Rounded, so that every processor ranks two drafts alike."""
    sampling = Sampling.of(draft, stage.density)
    return round(value_and_gradient(draft, objective, sampling, stage.sharpness)[0], 6)
