"""Delay lines that choose their own zones and aims."""

import csv

import numpy as np
import pytest

import thzlib as thz

from ..reference import BAND, JOB


def plain_worst_case(book):
    """From the public weights and delays, on a fine grid."""
    offsets = book.band.offsets_hz(41)
    u = np.outer(1 + offsets / book.band.carrier_hz, np.linspace(-1, 1, 4001))
    least = np.inf
    for offset, row in zip(offsets, u, strict=True):
        weights = book.weights * np.exp(-2j * np.pi * offset * book.delays_s)
        responses = np.exp(-1j * np.pi * np.outer(np.arange(book.n_antennas), row))
        least = np.minimum(least, abs(weights @ responses) ** 2)
    return least.max(axis=0).min()


@pytest.mark.slow
@pytest.mark.parametrize(("n_beams", "rival"), [(128, 23.5), (64, 17.2)])
def test_two_lines_beat_one_solve_for_each_zone_of_a_narrower_band(n_beams, rival):
    book = thz.DelayCodebook(BAND, 64, n_beams, 2, "joint")
    assert abs(book.weights) == pytest.approx(1 / 8)
    assert len(np.unique(book.delays_s[0])) == 2 and (book.delays_s.min(axis=1) == 0).all()
    assert rival < book.worst_case_gain() == pytest.approx(plain_worst_case(book), rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "n_beams", "n_delays"), [(16, 3, 2), (12, 20, 1), (6, 9, 6), (1, 2, 1), (8, 1, 4)]
)
def test_it_is_never_below_wide_sub_arrays_or_phases_alone(n, n_beams, n_delays):
    joint, refined = (
        thz.DelayCodebook(BAND, n, n_beams, n_delays, method, geometry=JOB).worst_case_gain()
        for method in ("joint", "refined")
    )
    alone = thz.worst_case_gain(thz.design_codebook(BAND, n, n_beams, geometry=JOB), BAND)
    assert joint >= 0.999 * max(refined, alone)


def test_its_zones_go_with_it(tmp_path):
    band = thz.Band(140e9, 30e9)
    book = thz.DelayCodebook(band, 16, 24, 2, "joint")
    edges = book.zones.edges_deg
    widths = np.diff(book.zones.edges_sin)
    assert widths[-1] < widths[12] / 2
    for beam, ends in enumerate(zip(edges[:-1], edges[1:], strict=True)):
        assert book.wideband_gain(beam, ends).min() > 0.98 * book.worst_case_gain()

    assert book.rounded(3).zones == book.zones
    for name in ("book.npz", "book.mat"):
        thz.save_codebook(book, tmp_path / name)
        assert thz.load_codebook(tmp_path / name).zones == book.zones
    thz.save_codebook(book, tmp_path / "book.csv")
    _, *rows = csv.reader((tmp_path / "book.csv").read_text().splitlines())
    assert [float(row[1]) for row in rows] == pytest.approx(edges[:-1], abs=1e-4)


def test_a_job_that_could_not_be_scored_is_refused_at_once():
    with pytest.raises(ValueError, match="'joint', n_antennas may be up to 1,024"):
        thz.DelayCodebook(BAND, 2048, 64, 2, "joint")
