"""The whole polish: try each start briefly, and take the best one to the top."""

import numpy as np

from ..._base import share_done
from ._apart import restarted, settled, shaped
from ._climb import Stage, climbed, value_of
from ._draft import Draft
from ._objectives import Objective
from ._sampling import COARSE, work

_TRIAL = Stage(COARSE, sharpness=30, n_steps=60)
_JUDGING = Stage(2.5, sharpness=100, n_steps=0)
# The first mostly lays out the cells, and the second shapes the beams.
_STAGES = (Stage(COARSE, sharpness=100, n_steps=150), Stage(2, sharpness=200, n_steps=100))
# How much of the time the trials take, and each of those stages.
_SHARE_DONE = 1 / 4
# Starts are tried, in order, until their work adds up to this.
_TRIAL_WORK = 1e6


def sharpened(draft: Draft, objective: Objective) -> Draft:
    """The last steps. Fine samples are cheap along one axis, and dear over two."""
    if not objective.sees_ripples:
        return climbed(draft, objective, Stage(2.5, sharpness=1000, n_steps=80))
    density, last_density = (5, 12) if len(draft.grid.axes) == 1 else (3, 4)
    draft = climbed(draft, objective, Stage(density, sharpness=1000, n_steps=80))
    return settled(draft, objective, last_density)


def polished(starts: list[Draft], objective: Objective, seed: int, progress: bool = False) -> Draft:
    """The best draft found. The starts share a grid, and the most promising comes first."""
    rng = np.random.default_rng(seed)
    tried = starts[: 2 + int(_TRIAL_WORK / work(starts[0], COARSE))]
    with share_done(progress) as advance:
        trials = []
        for start in tried:
            trials.append(climbed(shaped(start, objective, rng), objective, _TRIAL))
            advance(_SHARE_DONE / len(tried))
        draft = max(trials, key=lambda trial: value_of(trial, objective, _JUDGING))
        for stage in _STAGES:
            draft = climbed(restarted(draft, objective, rng), objective, stage)
            advance(_SHARE_DONE)
        return sharpened(draft, objective)
