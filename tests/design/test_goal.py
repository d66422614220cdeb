"""Codebooks that are designed for a data rate."""

import numpy as np
import pytest

import thzlib as thz

from ..reference import BAND, JOB

METHODS = ("narrowband", "prv", "alm", "chirp", "refined", "graded")
WIDE = thz.Band(300e9, 50e9)


def worst_and_mean(book, rate, angles=None, n_subcarriers=64, **where):
    if angles is None:
        angles = np.linspace(*book.geometry.sector_deg, 721)
    gains = thz.subcarrier_gains(book, book.band, angles, n_subcarriers, **where)
    rates = rate(gains).max(axis=-1)
    return rates.min(), rates.mean()


def test_a_rate_is_the_function_of_its_name():
    gains = np.random.default_rng(0).uniform(0, 30, (3, 8))
    assert (thz.Rate("common", 2)(gains) == thz.common_rate(gains, 2)).all()
    assert (thz.Rate("adaptive", 2)(gains) == thz.adaptive_rate(gains, 2)).all()
    assert (thz.Rate("coded", 2, qam_order=16)(gains) == thz.coded_rate(gains, 2, 16)).all()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "radio", "worst", "mean"),
    [(64, "coded", 3.25, 3.86), (64, "adaptive", 3.55, 4.18), (128, "adaptive", 3.83, 4.5)],
)
def test_the_books_link(n, radio, worst, mean):
    rate = thz.Rate(radio, snr_db=-2.43)
    book = thz.design_codebook(BAND, n, 2 * n, goal=rate)
    assert (book.method, book.weights.shape) == ("rate", (2 * n, n))
    assert abs(book.weights) == pytest.approx(n**-0.5)
    assert np.greater_equal(worst_and_mean(book, rate, n_subcarriers=32), (worst, mean)).all()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rate", "options"),
    [
        (thz.Rate("coded", -8), {}),
        (thz.Rate("adaptive", 5), {"geometry": thz.Geometry(0.4, (-70, 15))}),
        (thz.Rate("common", 0), {"geometry": JOB}),
        (thz.Rate("coded", 0, qam_order=16), {"geometry": JOB, "phase_bits": 2}),
    ],
    ids=str,
)
def test_no_method_has_a_better_worst_user_and_the_safest_has_no_better_mean(rate, options):
    book = thz.design_codebook(WIDE, 20, 24, goal=rate, **options)
    rivals = [thz.design_codebook(WIDE, 20, 24, method, **options) for method in METHODS]
    floor, its_mean = max(worst_and_mean(rival, rate) for rival in rivals)
    worst, mean = worst_and_mean(book, rate)
    assert worst >= 0.998 * floor
    assert mean >= its_mean if rate.radio == "common" else mean > its_mean
    assert book.geometry == rivals[0].geometry
    if "phase_bits" in options:
        assert book.phase_bits == 2
        assert book.weights == pytest.approx(thz.round_phases(book.weights, 2))


def test_each_row_serves_its_zone():
    rate = thz.Rate("adaptive", 0)
    book = thz.design_codebook(BAND, 16, 12, goal=rate, geometry=thz.Geometry(0.5, (-20, 60)))
    edges = book.zones.edges_deg
    gains = thz.subcarrier_gains(book, BAND, (edges[:-1] + edges[1:]) / 2)
    assert rate(gains).argmax(axis=1).tolist() == list(range(12))


@pytest.mark.slow
@pytest.mark.parametrize("phase_bits", [None, 3])
def test_a_panel_gains_in_the_mean_and_holds_its_worst_user(phase_bits):
    rate = thz.Rate("adaptive", -10)
    job = WIDE, (8, 10), 5, (20, 60), (10, 40)
    # The worst user of a design for gain sits in a cusp between cells, which a coarse grid misses.
    angles = np.linspace(20, 60, 201)
    users = {"angles": angles, "elevation_deg": 0.75 * angles[:, None] - 5, "n_subcarriers": 16}
    for_rate, for_gain = (
        worst_and_mean(thz.design_panel(*job, phase_bits=phase_bits, goal=goal), rate, **users)
        for goal in (rate, None)
    )
    assert for_rate[0] >= 0.995 * for_gain[0]
    assert for_rate[1] >= 1.02 * for_gain[1]


@pytest.mark.slow
@pytest.mark.parametrize("radio", ["common", "coded"])
@pytest.mark.parametrize(
    ("bandwidth_hz", "n", "n_beams", "snr_db"),
    [(10e9, 1, 3, 0), (10e9, 5, 1, -60), (0, 6, 4, 60), (200e9, 3, 4, 0)],
)
def test_odd_jobs_give_a_whole_codebook(radio, bandwidth_hz, n, n_beams, snr_db):
    goal = thz.Rate(radio, snr_db)
    book = thz.design_codebook(thz.Band(140e9, bandwidth_hz), n, n_beams, goal=goal)
    assert abs(book.weights) == pytest.approx(np.full((n_beams, n), n**-0.5))


def test_the_seed_fixes_the_design_and_progress_is_shown_on_request(capsys):
    quiet = thz.design_codebook(BAND, 6, 5, goal=thz.Rate("coded", 0))
    assert capsys.readouterr().err == ""
    assert thz.design_codebook(BAND, 6, 5, goal=thz.Rate("coded", 0), progress=True) == quiet
    assert "100%" in capsys.readouterr().err


def test_what_a_goal_cannot_do_is_refused():
    goal = thz.Rate("coded", 0)
    near = thz.Geometry(nearest_m=1)
    for call, words in (
        (lambda: thz.design_codebook(BAND, 8, 8, "alm", goal=goal), "leave out method='alm'"),
        (lambda: thz.design_panel(BAND, (2, 2), 2, method="product", goal=goal), "leave out"),
        (lambda: thz.design_codebook(BAND, 8, 8, goal=goal, geometry=near), "nearest_m"),
        (lambda: thz.design_codebook(BAND, 4096, 8192, goal=goal), "too large"),
        (lambda: thz.design_panel(BAND, (64, 64), 1000, goal=goal), "too large"),
    ):
        with pytest.raises(ValueError, match=words):
            call()
