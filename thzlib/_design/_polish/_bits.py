"""A draft on phase shifters of a few bits: the best rounding, and then one code at a time."""

import numpy as np

from ..._base import Complexes, Floats, Ints, phasors
from ..._model import from_codes, round_to_codes
from .._phase_bits import roundings
from ._apart import best_options
from ._draft import Draft
from ._objectives import Objective
from ._sampling import Gains, Samples, Sampling

_DENSITY = 4
_SHARPNESSES = (30, 30, 100, 100, 300, 300)
# The samples that all the sweeps together may compute.
_MOST_SAMPLES = 1e8


def _swept(
    codes: Ints, bits: int, steering: Floats, samples: Samples, objective: Objective, sharp: float
) -> Ints:
    """In every cell at once, move each antenna's code a step up or down if that helps."""
    codes = codes.copy()
    step = 2 * np.pi / 2**bits
    moves = np.array([0, -1, 1])
    cells = np.arange(len(codes))
    amplitude = Gains(samples, step * codes - steering).amplitude
    n_columns = samples.by_column.shape[1]
    for antenna in range(codes.shape[1]):
        row, column = divmod(antenna, n_columns)
        weight = phasors(step * codes[:, antenna] - steering[:, antenna]) / np.sqrt(codes.shape[1])
        term = weight[:, None] * samples.by_row[:, row] * samples.by_column[:, column]
        options = amplitude + np.multiply.outer(phasors(step * moves) - 1, term)
        values = objective.of_cells(samples.log_gains(options), samples.areas, sharp).value
        best = values.round(9).argmax(axis=0)
        codes[:, antenna] += moves[best]
        amplitude = options[best, cells]
    return codes % 2**bits


def quantised(draft: Draft, objective: Objective, bits: int) -> Complexes:
    """The draft's weights, with every phase a multiple of 2π/2ᵏ."""
    samples = Samples(draft, Sampling.of(draft, _DENSITY))
    steering = draft.grid.steering(draft.aims)
    options = np.angle(roundings(draft.weights, bits)) - steering
    codes = round_to_codes(phasors(best_options(options, samples, objective) + steering), bits)
    n_sweeps = int(_MOST_SAMPLES / (3 * codes.size * samples.misses.shape[1]))
    for sharpness in _SHARPNESSES[::-1][:n_sweeps][::-1]:
        codes = _swept(codes, bits, steering, samples, objective, sharpness)
    return from_codes(codes, bits)
