"""What a design is asked to do, and the tournament's seeded list of such jobs."""

from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

import thzlib as thz

#: How many jobs there are of each kind.
KINDS = {"line": 14, "line-rate": 14, "panel": 14, "panel-rate": 12, "delay": 12}

Range = tuple[float, float]

_CARRIER_HZ = 140e9
_BAND_PERCENTS = (2, 25)
_SNRS_DB = (-20, 10)
_ELEMENTS = {thz.Element(): "", thz.cosine_element(1): "cos", thz.tr38901_element(): "3GPP"}
_SECTORS = ((-90, 90), (-60, 60), (-45, 45), (-20, 70), (-75, 10), (0, 60), (30, 75))
_SHAPES = ((4, 4), (4, 8), (8, 8), (4, 16), (12, 6), (6, 20), (8, 12), (12, 12), (16, 16))
_LARGEST_SHAPE = (24, 24)
_WINDOWS = (
    ((-60, 60), (-15, 15)),
    ((-30, 30), (-30, 30)),
    ((-10, 50), (-30, 5)),
    ((30, 60), (20, 45)),
    ((-65, -20), (-10, 10)),
    ((0, 30), (25, 55)),
    ((35, 55), (25, 40)),
)


@dataclass(frozen=True)
class LineJob:
    """With a link the job is scored by its rates, and otherwise by its worst-case gain."""

    band: thz.Band
    n_antennas: int
    n_beams: int
    geometry: thz.Geometry = thz.Geometry()
    n_delays: int | None = None
    phase_bits: int | None = None
    link: thz.Rate | None = None

    @property
    def kind(self) -> str:
        if self.n_delays:
            return "delay"
        return "line-rate" if self.link else "line"

    @property
    def window(self) -> tuple[Range, ...]:
        return (self.geometry.sector_deg,)

    @property
    def name(self) -> str:
        size = f"N{self.n_antennas}" + (f" K{self.n_delays}" if self.n_delays else "")
        return _name(self, size, self.geometry.spacing, self.geometry.element)


@dataclass(frozen=True)
class PanelJob:
    """The same for a panel. Its window is a range of azimuths and then one of elevations."""

    band: thz.Band
    shape: tuple[int, int]
    n_beams: int
    window: tuple[Range, Range]
    spacing: float = 0.5
    element: thz.Element = thz.Element()
    phase_bits: int | None = None
    link: thz.Rate | None = None

    @property
    def kind(self) -> str:
        return "panel-rate" if self.link else "panel"

    @property
    def name(self) -> str:
        rows, columns = self.shape
        return _name(self, f"{rows}x{columns}", self.spacing, self.element)


Job = LineJob | PanelJob

_Job = TypeVar("_Job", LineJob, PanelJob)
_Option = TypeVar("_Option")


def _name(job: Job, size: str, spacing: float, element: thz.Element) -> str:
    words = [
        size,
        f"L{job.n_beams}",
        f"{job.band.fractional_bandwidth:.0%}",
        *(f"{start:g}..{stop:g}°" for start, stop in job.window),
        f"{spacing:g}λ" if spacing != 0.5 else "",
        _ELEMENTS.get(element, repr(element)),
        f"{job.phase_bits}-bit" if job.phase_bits else "",
        f"{job.link.radio} {job.link.snr_db:+g}dB" if job.link else "",
    ]
    return " ".join(word for word in words if word)


def _dealt(rng: np.random.Generator, options: tuple[_Option, ...], count: int) -> list[_Option]:
    """The options in a random order, each as often as the others, so that none is left out."""
    order = np.resize(rng.permutation(len(options)), count)
    return [options[i] for i in rng.permutation(order)]


def _bands(rng: np.random.Generator, count: int) -> list[thz.Band]:
    percents = np.geomspace(*_BAND_PERCENTS, count).round()
    return [thz.Band(_CARRIER_HZ, _CARRIER_HZ * float(p) / 100) for p in rng.permutation(percents)]


def _spacings(rng: np.random.Generator, count: int) -> list[float]:
    return _dealt(rng, (0.5, 0.5, 0.5, 0.5, 0.4, 0.6), count)


def _elements(rng: np.random.Generator, count: int) -> list[thz.Element]:
    isotropic, *directive = _ELEMENTS
    return _dealt(rng, (isotropic,) * 4 + tuple(directive), count)


def _geometry(spacing: float, sector_deg: Range, element: thz.Element) -> thz.Geometry:
    """An element that is blind at an end of the sector gives way to the isotropic one."""
    is_blind = element.gain(sector_deg).min() < 1e-6
    return thz.Geometry(spacing, sector_deg, thz.Element() if is_blind else element)


def _lines(
    rng: np.random.Generator, count: int, sizes: tuple[int, ...], beam_counts: tuple[int, ...]
) -> list[LineJob]:
    bands = _bands(rng, count)
    antennas = _dealt(rng, sizes, count)
    beams = _dealt(rng, beam_counts, count)
    sectors = _dealt(rng, _SECTORS, count)
    geometries = map(_geometry, _spacings(rng, count), sectors, _elements(rng, count))
    return list(map(LineJob, bands, antennas, beams, geometries))


def _panels(
    rng: np.random.Generator,
    count: int,
    shapes: tuple[tuple[int, int], ...],
    beam_counts: tuple[int, ...],
) -> list[PanelJob]:
    columns = zip(
        _bands(rng, count),
        _dealt(rng, shapes, count),
        _dealt(rng, beam_counts, count),
        _dealt(rng, _WINDOWS, count),
        _spacings(rng, count),
        _elements(rng, count),
        strict=True,
    )
    return [PanelJob(*arguments) for arguments in columns]


def _with_bits(jobs: list[_Job]) -> list[_Job]:
    """The last two jobs get phase shifters of 2 and 3 bits."""
    bits = [None] * (len(jobs) - 2) + [2, 3]
    return [replace(job, phase_bits=k) for job, k in zip(jobs, bits, strict=True)]


def _with_links(rng: np.random.Generator, jobs: list[_Job]) -> list[_Job]:
    radios = _dealt(rng, ("common", "coded", "adaptive"), len(jobs))
    snrs_db = rng.permutation(np.linspace(*_SNRS_DB, len(jobs))).round().astype(int).tolist()
    links = map(thz.Rate, radios, snrs_db)
    return [replace(job, link=link) for job, link in zip(jobs, links, strict=True)]


def _with_delays(rng: np.random.Generator, jobs: list[LineJob]) -> list[LineJob]:
    counts = _dealt(rng, (2, 2, 4, 8), len(jobs))
    return [replace(job, n_delays=count) for job, count in zip(jobs, counts, strict=True)]


def all_jobs(seed: int = 0) -> dict[int, Job]:
    """The jobs, numbered from 1. The designs were tuned on those of seed 0."""
    rng = np.random.default_rng(seed)
    sizes = (8, 16, 24, 32, 48, 64, 128)
    beam_counts = (4, 8, 12, 20, 32, 48, 96)
    lines = _lines(rng, KINDS["line"], sizes, beam_counts)
    rate_lines = _lines(rng, KINDS["line-rate"], sizes, beam_counts)
    panels = _panels(rng, KINDS["panel"], (*_SHAPES, _LARGEST_SHAPE), (3, 6, 9, 12, 16, 24, 48))
    rate_panels = _panels(rng, KINDS["panel-rate"], _SHAPES, (4, 6, 9, 12, 16, 20))
    delay_lines = _lines(rng, KINDS["delay"], (16, 32, 48, 64, 128), (8, 12, 16, 24, 32, 48))
    jobs: list[Job] = [
        *_with_bits(lines),
        *_with_links(rng, _with_bits(rate_lines)),
        *_with_bits(panels),
        *_with_links(rng, rate_panels),
        *_with_delays(rng, delay_lines),
    ]
    return dict(enumerate(jobs, start=1))


def chosen_jobs(words: list[str], seed: int = 0) -> dict[int, Job]:
    """The jobs with these kinds or numbers, or all of them if there are no words."""
    jobs = all_jobs(seed)
    unknown = sorted(set(words) - {*KINDS, *map(str, jobs)})
    if unknown:
        options = f"{', '.join(KINDS)}, or a number from 1 to {len(jobs)}"
        raise ValueError(f"no job is called {unknown[0]!r}: choose {options}")
    return {n: job for n, job in jobs.items() if not words or job.kind in words or str(n) in words}
