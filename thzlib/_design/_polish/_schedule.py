"""The whole polish: try each start briefly, and take the best one to the top."""

import numpy as np

from ..._base import with_progress
from ._climb import Stage, climbed, value_of
from ._draft import Draft
from ._objectives import Objective
from ._restarts import restarted
from ._sampling import COARSE, work

_TRIAL = Stage(COARSE, sharpness=30, n_steps=50)
_JUDGING = Stage(2.5, sharpness=100, n_steps=0)
_ROUGH = Stage(2, sharpness=100, n_steps=80)
_FINE = Stage(3, sharpness=300, n_steps=80)
#: It takes more samples on a line, where they are cheap.
FINAL = {1: Stage(8, sharpness=2000, n_steps=80), 2: Stage(4, sharpness=1000, n_steps=60)}
# Starts are tried, in order, until their work adds up to this.
_TRIAL_WORK = 1e6


def polished(starts: list[Draft], objective: Objective, seed: int, progress: bool = False) -> Draft:
    """The best draft found. The starts share a grid, and the most promising comes first."""
    rng = np.random.default_rng(seed)
    n_tried = 1 + int(_TRIAL_WORK / work(starts[0], COARSE))
    trials = [
        climbed(restarted(draft, objective, rng), objective, _TRIAL)
        for draft in with_progress(starts[:n_tried], progress)
    ]
    draft = max(trials, key=lambda trial: value_of(trial, objective, _JUDGING))
    draft = restarted(draft, objective, rng)
    for stage in with_progress((_ROUGH, _FINE, FINAL[len(draft.grid.axes)]), progress):
        draft = climbed(draft, objective, stage)
    return draft
