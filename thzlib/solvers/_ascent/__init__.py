"""Gradient ascent on the soft minimum of the log gain, over a beam's phases.

``best_from`` finds a beam for any ``Samples``, such as a ``Matrix`` of responses. A search with a
schedule of its own calls ``climb`` with a list of ``Stage``. The rest are starts for a climb.
"""

from ._climb import LONG_CLIMBS, SHORT_CLIMBS, Objective, Precision, Stage, best_from, climb
from ._lbfgs import ascend
from ._samples import Matrix, Samples, beams_of, least_gains
from ._soft_minimum import GAIN_FLOOR, soft_least, soft_log_gain
from ._starts import (
    chirp_phases,
    jittered,
    perturbations,
    random_chirps,
    resample,
    reversed_tails,
    stratified_chirps,
)
