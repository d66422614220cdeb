"""Designing for a data rate: the checks of a goal, and the design for a line."""

from .._base import checks, with_progress
from .._model import LineAperture
from .._radio import Rate
from .._theory import narrowband_zones
from ._methods import METHODS, Design, Job
from ._polish import Draft, Entry, Grid, best_for_rate, is_affordable, mesh_of, zones_of


def as_goal(goal: object, method: str, default_method: str) -> Rate:
    rate = checks.instance("goal", goal, Rate, 'pass Rate("coded", snr_db=0), for example')
    if method != default_method:
        raise ValueError(f"a goal chooses its own design: leave out method={method!r}, or the goal")
    return rate


def require_affordable(draft: Draft) -> None:
    if not is_affordable(draft):
        raise ValueError(
            "this job is too large to design for a goal: "
            "use fewer antennas or beams, a narrower band, or a smaller range of angles"
        )


def design_for_rate(job: Job, rate: Rate, progress: bool) -> Design:
    """Every method's codebook is a rival, and a possible start."""
    grid = Grid(LineAperture(job.band.carrier_hz, job.n, job.geometry), job.band)
    even = narrowband_zones(job.band, job.n_beams, geometry=job.geometry)
    require_affordable(Draft.steered(grid, mesh_of(even)))
    designs = (method.codebook(job) for method in with_progress(METHODS.values(), progress))
    rivals = [Entry(weights, mesh_of(zones)) for weights, zones in designs]
    weights, mesh = best_for_rate(grid, rate, rivals, job.bits, job.seed, progress)
    assert mesh is not None
    return weights, zones_of(mesh, like=even)
