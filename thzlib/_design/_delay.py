"""True-time delay: K delay lines, each feeding a sub-array of phase shifters."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self, TypeVar

from numpy.typing import ArrayLike

from .._base import Complexes, Floats, checks
from .._gains import best_gains, one_gain, worst_case
from .._model import (
    PAPER,
    Band,
    BaseCodebook,
    Beams,
    Geometry,
    LineAperture,
    Users,
    as_band,
    carrier_of,
    far_geometry,
    require_servable,
)
from .._theory import Zones, narrowband_zones
from ._delay_methods import DELAY_METHODS, DelayDesign
from ._methods import Job


@dataclass(frozen=True, eq=False)
class DelayCodebook(BaseCodebook):
    """L beams over the sector, from K sub-arrays behind ideal delays.

    The delay lines steer the row of sub-arrays, and the phase shifters shape the beam within
    each. Every function that takes a codebook takes this one, delays included. It is scored to
    0.01% or better, or to 1% if its sub-arrays differ, as they do after faults or a joint design.

    Parameters
    ----------
    band : Band
        The band to design for.
    n_antennas : int
        N.
    n_beams : int
        L.
    n_delays : int
        K, which must divide N.
    method : str
        "steered" gives each sub-array a steered beam. K = N is then one delay per antenna, and
        K = 1 is the narrowband codebook. "refined" gives each a refined beam as wide as the beam's
        own virtual zone, and its worst case is never below that of "steered". Both space
        their beams evenly in sin φ. "joint" polishes all the phases, the delays and the zones
        together. It is never below "refined", nor below phases alone with every delay at zero. It
        takes up to 1,024 antennas and 4,096 beams, and beyond 2¹⁹ weights it only chooses between
        those two. Under a fixed total power, a joint design on fewer antennas can do better.
    seed : int
        For the searches of "refined" and "joint".
    geometry : Geometry
        The array and its sector, with distant users.

    Attributes
    ----------
    phase_bits : int or None
        The bits of each phase shifter, once the codebook has been rounded.

    Examples
    --------
    >>> band = Band(140e9, 10e9)
    >>> [round(DelayCodebook(band, 64, 128, k).worst_case_gain(), 1) for k in (1, 2, 4, 64)]
    [0.0, 7.5, 34.2, 51.1]
    >>> round(DelayCodebook(band, 64, 128, 2, method="refined").worst_case_gain())
    19
    """

    band: Band
    n_antennas: int = field()
    n_beams: int = field()
    n_delays: int = field()
    method: str = "steered"
    seed: int = 0
    geometry: Geometry = PAPER
    phase_bits: int | None = field(default=None, init=False, repr=False)

    def __post_init__(self) -> None:
        as_band(self.band)
        n, n_beams = checks.sizes(self.n_antennas, self.n_beams)
        checks.store(
            self,
            n_antennas=n,
            n_beams=n_beams,
            n_delays=checks.divisor("n_delays", self.n_delays, n),
            seed=checks.seed(self.seed),
            geometry=far_geometry("DelayCodebook", self.geometry),
        )
        require_servable(self.geometry)
        checks.choice("method", self.method, DELAY_METHODS)
        if self.method == "joint":
            _line(self).check_size(n_beams, "with method 'joint'")

    def __hash__(self) -> int:
        return hash((self.band, self.n_antennas, self.n_beams, self.n_delays, self.geometry))

    @cached_property
    def _design(self) -> DelayDesign:
        """The design is made when it is first needed, unless ``with_settings`` has given one."""
        job = Job(self.band, self.geometry, self.n_antennas, self.n_beams, None, self.seed)
        design = DELAY_METHODS[self.method](job, self.n_delays)
        design.beams.weights.flags.writeable = False
        return design

    @property
    def _beams(self) -> Beams:
        return self._design.beams

    def _with_weights(self, weights: Complexes, phase_bits: int | None) -> Self:
        return with_settings(self, weights, self._beams.antenna_delays_s, phase_bits, self.zones)

    @property
    def zones(self) -> Zones:
        """The angles that each beam serves."""
        return self._design.zones

    @property
    def weights(self) -> Complexes:
        """The (L, N) weights at the carrier, delay lines and phase shifters taken together."""
        return self._beams.weights.copy()

    @property
    def delays_s(self) -> Floats:
        """The (L, N) delay in front of each antenna, in seconds. In each beam the shortest is 0.

        At offset f the weights are ``weights * exp(-2jπ·f·delays_s)``. The phase shifters alone
        are set to ``weights * exp(2jπ·fc·delays_s)``.
        """
        carrier_of(self.band)
        return self._beams.antenna_delays_s

    def _beam(self, beam: int) -> Beams:
        return self._beams.only(checks.count("beam", beam, 0, self.n_beams - 1))

    def _users(self, angle_deg: ArrayLike) -> Users:
        return self._beams.aperture.users(angle_deg, 0, None)

    def beam_gain(self, beam: int, angle_deg: ArrayLike, offset_hz: ArrayLike = 0.0) -> Floats:
        """g of one beam.

        Parameters
        ----------
        beam : int
            Its row, counted from 0.
        angle_deg : array_like
            φ, in degrees from broadside.
        offset_hz : array_like
            f, in Hz from the carrier.

        Returns
        -------
        ndarray
            The linear gain, with the angles and offsets broadcast.
        """
        return one_gain(self._beam(beam), self._users(angle_deg), offset_hz)

    def wideband_gain(self, beam: int, angle_deg: ArrayLike) -> Floats:
        """G of one beam: its least gain in the band.

        Parameters
        ----------
        beam : int
            Its row, counted from 0.
        angle_deg : array_like
            φ, in degrees from broadside.

        Returns
        -------
        ndarray
            The linear gain, with the shape of ``angle_deg``.
        """
        return best_gains(self._beam(beam), self._users(angle_deg))[0]

    def codebook_gain(self, angle_deg: ArrayLike) -> Floats:
        """Γ: the wideband gain of the best beam at each angle.

        Parameters
        ----------
        angle_deg : array_like
            φ, in degrees from broadside.

        Returns
        -------
        ndarray
            The linear gain, with the shape of ``angle_deg``.
        """
        return best_gains(self._beams, self._users(angle_deg))[0]

    def worst_case_gain(self) -> float:
        """Γ_worst: the least value of Γ in the sector.

        Returns
        -------
        float
            The linear gain.
        """
        return worst_case(self._beams)


def _line(book: DelayCodebook) -> LineAperture:
    return LineAperture(book.band.carrier_hz, book.n_antennas, book.geometry)


_Book = TypeVar("_Book", bound=DelayCodebook)


def with_settings(
    book: _Book,
    weights: ArrayLike,
    delays_s: ArrayLike,
    bits: int | None,
    zones: Zones | None = None,
) -> _Book:
    """A copy with these (L, N) weights and delays. By default its zones are even in sin φ."""
    weights = checks.complexes("weights", weights).copy()
    weights.flags.writeable = False
    delays_s = checks.reals("delays_s", delays_s)
    shape = (book.n_beams, book.n_antennas)
    if weights.shape != shape or delays_s.shape != shape:
        raise ValueError(f"weights and delays_s must both have shape {shape}")
    by_line = delays_s.reshape(book.n_beams, book.n_delays, -1)
    if (by_line != by_line[..., :1]).any():
        raise ValueError("delays_s must be the same for all the antennas behind one delay line")
    zones = zones or narrowband_zones(book.band, book.n_beams, geometry=book.geometry)
    if zones.centres.size != book.n_beams:
        raise ValueError(f"there must be one zone for each of the {book.n_beams} beams")
    beams = Beams(_line(book), book.band, weights, by_line[..., 0].copy())
    copy = replace(book)
    checks.store(copy, _design=DelayDesign(beams, zones), phase_bits=checks.optional_bits(bits))
    return copy
