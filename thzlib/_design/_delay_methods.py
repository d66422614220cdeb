"""The design methods for a line behind K delay lines."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .._gains import worst_case
from .._model import Beams, LineAperture, array_response, even_aims, steering_delays_s
from .._theory import Zones, divide_zones, narrowband_codebook, narrowband_zones
from ._methods import METHODS, Job
from ._polish import WORST_GAIN, Draft, Grid, is_affordable, mesh_of, polished, zones_of
from ._prototypes import FLAT_UP_TO, Prototypes, prototype_widths, refined_solver

# The ratio of neighbouring prototypes' widths.
_WIDTH_STEP = 1.15
# K lines divide the squint by about K. A polish starts from the zones for these shares of that.
_SQUINT_SHARES = (0.8, 0.4)


class DelayDesign(NamedTuple):
    beams: Beams
    zones: Zones


def _best(*designs: DelayDesign) -> DelayDesign:
    return max(designs, key=lambda design: worst_case(design.beams))


def _steered(job: Job, n_delays: int) -> DelayDesign:
    """Each line cancels the travel time of its sub-array's first antenna."""
    first_antennas = np.arange(0, job.n, job.n // n_delays)
    aims = even_aims(job.n_beams, job.geometry)
    delays_s = steering_delays_s(job.band, aims, first_antennas)
    line = LineAperture(job.band.carrier_hz, job.n, job.geometry)
    weights = narrowband_codebook(job.n, job.n_beams, geometry=job.geometry)
    zones = narrowband_zones(job.band, job.n_beams, geometry=job.geometry)
    return DelayDesign(Beams(line, job.band, weights, delays_s), zones)


def _refined(job: Job, n_delays: int) -> DelayDesign:
    """The same delays, with a refined beam across the virtual zone in every sub-array."""
    steered = _steered(job, n_delays)
    size = job.n // n_delays
    if size == 1:
        return steered
    widths = prototype_widths(FLAT_UP_TO / size, steered.zones.width, _WIDTH_STEP)
    prototypes = Prototypes.solved(refined_solver(size, job.seed), widths)
    within = prototypes.shifted(steered.zones.virtual)
    aims = even_aims(job.n_beams, job.geometry)
    between = array_response(n_delays, size * aims) / np.sqrt(n_delays)
    weights = (between[:, :, None] * within[:, None, :]).reshape(job.n_beams, -1)
    return _best(steered._replace(beams=replace(steered.beams, weights=weights)), steered)


def _phases_alone(job: Job, like: Beams) -> DelayDesign:
    """The refined codebook, with every delay at zero."""
    weights, zones = METHODS["refined"].codebook(job)
    assert like.delays_s is not None
    return DelayDesign(replace(like, weights=weights, delays_s=0 * like.delays_s), zones)


def _steered_start(job: Job, grid: Grid, share_of_band: float) -> Draft:
    narrower = replace(job.band, bandwidth_hz=share_of_band * job.band.bandwidth_hz)
    return Draft.steered(grid, mesh_of(divide_zones(narrower, job.n_beams, geometry=job.geometry)))


def _joint(job: Job, n_delays: int) -> DelayDesign:
    """With few beams the lines are best left almost unused, so the polish starts from there too."""
    refined = _refined(job, n_delays)
    undelayed = _phases_alone(job, refined.beams)
    plain = _best(refined, undelayed)
    grid = Grid(refined.beams.aperture, job.band, n_delays)
    starts = [_steered_start(job, grid, share / n_delays) for share in _SQUINT_SHARES]
    if n_delays == 1 or not is_affordable(starts[0]):
        return plain
    starts.insert(1, Draft.of(grid, mesh_of(undelayed.zones), undelayed.beams.weights))
    draft = polished(starts, WORST_GAIN, job.seed)
    return _best(plain, DelayDesign(draft.beams, zones_of(draft.mesh, like=refined.zones)))


DELAY_METHODS = {"steered": _steered, "refined": _refined, "joint": _joint}
