"""Beams and codebooks for a line of antennas."""

import numpy as np
from numpy.typing import ArrayLike

from .._base import Complexes, checks
from .._model import (
    Band,
    Geometry,
    as_band,
    as_geometry,
    far_geometry,
    require_servable,
    shift_beam,
)
from .._radio import Rate
from .._theory import virtual_zone
from ._goal import as_goal, design_for_rate
from ._line_codebook import Codebook
from ._methods import METHODS, Job
from ._prototypes import WIDEST_ZONE
from ._rings import design_rings


def design_codebook(
    band: Band,
    n_antennas: int,
    n_beams: int,
    method: str = "refined",
    phase_bits: int | None = None,
    seed: int = 0,
    *,
    geometry: Geometry | None = None,
    progress: bool = False,
    goal: Rate | None = None,
) -> Codebook:
    """Design L beams, with weights of modulus 1/√N, that cover the sector over the band.

    The methods are:

    - "narrowband": steered beams, evenly spaced in sin φ. The band plays no part.
    - "prv": the paper's zones, with its closed-form wide beam.
    - "alm": the paper's Algorithm 1, with its parameters.
    - "chirp": the paper's zones, with the beam from :func:`thzlib.solvers.best_chirp`.
    - "refined": the paper's zones, with the beam from :func:`thzlib.solvers.solve_refined`.
    - "graded": refined beams on zones of unequal width. It keeps 99% of the worst case of
      "refined", and spends the beams that this frees on the mean log gain over angle. Where it
      cannot hold the 99%, it returns the beams and zones of "refined".

    Given a ``goal``, it designs for a data rate. It makes the codebook of every method, and takes
    the best of their worst users' rates as a floor. Then it polishes all the phases and the zones
    together, for the best mean rate over angle that it can find while the floor holds, to within
    0.05%. The result's method is "rate". It needs distant users, and takes up to 512 antennas
    with 1,024 beams in a band of 7%. For the common rate the floor is that of "refined", which
    usually needs every beam to hold it, so there is little to gain: "graded" gives up 1% of the
    worst gain for a far better mean.

    With an element pattern, all but "narrowband" narrow their zones where the element is weak,
    and solve for several widths. An element that is blind somewhere in the sector is an error.

    With a finite ``nearest_m``, only "refined" applies. It makes rings of beams, each for a range
    of angles and of distances. Its zones have equal widths whatever the element, and phase bits
    are chosen among 16 roundings of each beam. If the nearest user is almost in the far field,
    the far-field design is returned where it scores more.

    Each beam is given one zone. Where u spans more than a period, as at a wide spacing, a design
    that lets grating lobes serve a second zone can do better.

    Parameters
    ----------
    band : Band
        The carrier and the bandwidth.
    n_antennas : int
        N, the number of antennas.
    n_beams : int
        L, the number of beams.
    method : str
        One of the methods above.
    phase_bits : int, optional
        With k bits, from 1 to 8, every phase is a multiple of 2π/2ᵏ. "refined" and "graded" then
        search each beam, and the other methods round. By default, phases are continuous.
    seed : int
        Seeds the search. Only "refined" and "graded" use it.
    geometry : Geometry, optional
        The spacing, the sector, the element and the nearest user. The default is the paper's.
    progress : bool
        Whether to show a progress bar while rings are designed, or a rate is.
    goal : Rate, optional
        The radio and the SNR to design for, in place of a ``method``.

    Returns
    -------
    Codebook
        The weights, with shape (L, N), and the zones that they serve.

    Examples
    --------
    >>> from thzlib import worst_case_gain
    >>> band = Band(carrier_hz=140e9, bandwidth_hz=10e9)
    >>> book = design_codebook(band, n_antennas=32, n_beams=64)
    >>> book.weights.shape, round(worst_case_gain(book.weights, band), 1)
    ((64, 32), 11.7)
    """
    n, n_beams = checks.sizes(n_antennas, n_beams)
    method = checks.choice("method", method, METHODS)
    bits = checks.optional_bits(phase_bits)
    job = Job(as_band(band), as_geometry(geometry), n, n_beams, bits, checks.seed(seed))
    require_servable(job.geometry)
    if goal is not None:
        rate = as_goal(goal, method, "refined")
        far_geometry("a goal", job.geometry)
        weights, zones = design_for_rate(job, rate, progress)
        return Codebook(weights, zones, "rate", bits)
    if method == "refined" and job.geometry.nearest_m < np.inf:
        weights, zones, rings = design_rings(job, progress)
        return Codebook(weights, zones, method, bits, rings)
    far_geometry(f"method {method!r}", job.geometry)
    weights, zones = METHODS[method].codebook(job)
    return Codebook(weights, zones, method, bits)


def design_beam(
    band: Band,
    n_antennas: int,
    angle_deg: ArrayLike,
    method: str = "refined",
    *,
    seed: int = 0,
    geometry: Geometry | None = None,
) -> Complexes:
    """One wideband beam for a known angle, or for a sector: Remark 4.

    Parameters
    ----------
    band : Band
        The carrier and the bandwidth.
    n_antennas : int
        N, the number of antennas.
    angle_deg : float or (float, float)
        The user's angle, or a sector (start, stop), in degrees from broadside.
    method : str
        A method of :func:`design_codebook`. One beam has no zones to grade, so "graded" gives
        the beam of "refined".
    seed : int
        Seeds the search. Only "refined" and "graded" use it.
    geometry : Geometry, optional
        A far-field geometry. Only its spacing counts, and the default is half a wavelength.

    Returns
    -------
    ndarray, shape (N,)
        Complex weights of modulus 1/√N.

    Examples
    --------
    >>> from thzlib import wideband_gain
    >>> band = Band(140e9, 10e9)
    >>> [round(float(wideband_gain(design_beam(band, 64, 60, method), band, 60)))
    ...  for method in ("narrowband", "alm")]
    [0, 15]
    """
    method = checks.choice("method", method, METHODS)
    ends = checks.angles(angle_deg)
    if ends.shape not in ((), (2,)) or ends.flat[0] > ends.flat[-1]:
        raise ValueError("angle_deg must be one angle, or a pair (start, stop) in rising order")
    geometry = far_geometry("design_beam", geometry)
    low, high = virtual_zone(band, ends.flat[0], ends.flat[-1], geometry=geometry)
    solve = METHODS[method].solver(n_antennas, checks.seed(seed))
    prototype = solve(min(high - low, WIDEST_ZONE))
    return shift_beam(prototype, (low + high) / 2)
