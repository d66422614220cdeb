import numpy as np
import phased_array as pa
import pytest

import thzlib as thz

from ..reference import random_beams

pytestmark = pytest.mark.slow


def plain(weights, azimuth, elevation, offsets, spacing=(0.5, 0.5)):
    """g without the element, by the sum over antennas, with shape (directions, beams, offsets)."""
    az, el = np.radians(azimuth)[:, None, None], np.radians(elevation)[:, None, None]
    r, c = np.indices(weights.shape[1:]).reshape(2, -1)
    paths = spacing[1] * c * np.sin(az) * np.cos(el) + spacing[0] * r * np.sin(el)
    turns = np.exp(-2j * np.pi * (1 + offsets[:, None] / 140e9) * paths)
    return abs(turns @ weights.reshape(len(weights), -1).T).swapaxes(1, 2) ** 2


def brute_worst_case(book, steps=(121, 41)):
    """A grid over the window, and then ever finer ones around its lowest points."""
    window = np.array([book.azimuth_deg, book.elevation_deg])

    def gains(points):
        g = plain(book.weights, *points.T, book.band.offsets_hz(9), book.spacing)
        return g.min(axis=2).max(axis=1) * book.element.gain(points).prod(axis=1)

    points = np.stack(np.meshgrid(*map(np.linspace, *window.T, steps)), -1).reshape(-1, 2)
    step = np.diff(window)[:, 0] / np.subtract(steps, 1)
    around = np.stack(np.meshgrid(*[np.linspace(-1, 1, 5)] * 2), -1).reshape(-1, 2)
    for kept in (150, 100, 50, 20):
        points = np.unique(points, axis=0)
        lowest = points[np.argsort(gains(points))[:kept]]
        points, step = (lowest[:, None] + around * step).reshape(-1, 2).clip(*window.T), step / 3
    return gains(points).min()


def test_a_beam_agrees_with_phased_array_modeling(band):
    w, az, el = random_beams(15).reshape(3, 5), np.array([-50.0, 10, 70]), np.array([20.0, -35, 5])
    r, c = np.indices((3, 5)).reshape(2, -1)
    across, up = np.sin(np.radians(az)) * np.cos(np.radians(el)), np.sin(np.radians(el))
    theta, phi = np.arcsin(np.hypot(across, up)), np.arctan2(up, across)
    factor = pa.array_factor_vectorized(
        theta, phi, -0.6 * c, -0.7 * r, w.ravel(), 2 * np.pi * 1.025
    )
    options = {"spacing": (0.7, 0.6), "element": thz.cosine_element(2)}
    gains = thz.panel_gain(w, band, az, el, 3.5e9, **options)
    assert gains == pytest.approx(abs(factor) ** 2 * np.cos(theta) ** 2)
    h = thz.panel_response(band, (3, 5), az, el, 3.5e9, spacing=(0.7, 0.6))
    assert (h.conj() * w).sum(axis=(1, 2)) == pytest.approx(factor)


def test_the_3gpp_element_adds_its_two_cuts_down_to_30_db(band):
    gains = thz.panel_gain([[1]], band, [65, 90], [32.5, 90], element=thz.tr38901_element())
    assert thz.db(gains) == pytest.approx([-15, -30])


@pytest.mark.parametrize("ghz", [0, 10, 80])
def test_the_wideband_gain_agrees_with_a_finely_sampled_band(ghz):
    band, weights = thz.Band(140e9, ghz * 1e9), random_beams((5, 120)).reshape(5, 10, 12)
    az, el = np.random.default_rng(0).uniform(-90, 90, (2, 40))
    expected = plain(weights, az, el, band.offsets_hz(1501)).min(axis=2).max(axis=1)
    assert thz.panel_wideband_gain(weights, band, az, el) == pytest.approx(expected, 1e-3, 1e-3)


@pytest.mark.parametrize(("side", "least"), [(16, 213), (32, 510), (64, 1360), (128, 3200)])
def test_the_joint_beam_reaches_its_mark(band, side, least):
    beams = [
        thz.design_panel_beam(band, (side, side), 45, 35, m)
        for m in ("steered", "product", "joint")
    ]
    gains = [thz.panel_gain(w, band, 45, 35, band.offsets_hz(801)).min() for w in beams]
    assert gains[2] >= max(least, *gains[:2]) * (1 - 1e-9)
    assert abs(beams[2]) == pytest.approx(1 / side)


@pytest.mark.parametrize(("az", "el"), [(0, 0), (-90, 0), (20, -90), (-70, 40)])
def test_any_direction_on_unequal_sides_is_no_worse_than_the_product(band, az, el):
    beams = [
        thz.design_panel_beam(band, (9, 70), az, el, m, spacing=0.6) for m in ("product", "joint")
    ]
    product, joint = (thz.panel_wideband_gain(w, band, az, el, spacing=0.6) for w in beams)
    assert joint >= product > 9 * 10


def test_192_products_on_16_by_16_beat_the_best_plain_grid(band):
    book = thz.design_panel(band, (16, 16), 192, method="product")
    assert len(book.weights) <= 192 and abs(book.weights) == pytest.approx(1 / 16)
    assert 110 < thz.panel_worst_case(book, band) == pytest.approx(brute_worst_case(book), rel=0.01)
    own = thz.panel_gain(book.weights[100], band, *book.aims_deg[100])
    assert own == pytest.approx(256)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("job", "rival"),
    [
        ((thz.Band(287.28e9, 69.12e9), (16, 16), 36, (30, 60), (20, 45)), 48.1),
        ((thz.Band(140e9, 10e9), (48, 48), 25, (40, 50), (30, 40)), 323),
    ],
    ids=["a wide band", "a large panel"],
)
def test_off_the_axes_the_polish_beats_one_solve_for_each_even_cell(job, rival):
    book = thz.design_panel(*job)
    assert abs(book.weights) == pytest.approx(1 / job[1][0])
    worst = thz.worst_case_gain(book, book.band)
    assert 1.15 * rival < worst
    assert (thz.panel_wideband_gain(book, book.band, *book.aims_deg.T) >= worst).all()
    users = np.random.default_rng(0).uniform(*np.transpose(job[3:]), (3000, 2))
    assert worst <= thz.panel_wideband_gain(book, book.band, *users.T).min() < 1.05 * worst


@pytest.mark.parametrize(
    "options",
    [
        {"shape": (12, 10), "n_beams": 5},
        {"shape": (4, 12), "n_beams": 31, "element": thz.cosine_element(1), "spacing": (0.7, 0.55)},
        {"shape": (8, 6), "n_beams": 17, "azimuth_deg": (-10, 70), "elevation_deg": (-40, -5)},
        {"shape": (8, 8), "n_beams": 30, "phase_bits": 2},
        {"shape": (3, 3), "n_beams": 1, "azimuth_deg": (-90, 90), "elevation_deg": (-90, 90)},
    ],
    ids=str,
)
def test_the_worst_case_agrees_with_brute_force(band, options):
    book = thz.design_panel(band, **options)
    rows = book.weights.reshape(len(book.weights), -1)
    assert len(rows) <= options["n_beams"]
    assert 0 < thz.panel_worst_case(book, band) == pytest.approx(brute_worst_case(book), rel=0.01)
    if "phase_bits" in options:
        assert rows == pytest.approx(thz.round_phases(rows, 2))


def test_the_layout_allows_for_the_element(band):
    element = thz.cosine_element(2)
    fitted, level = (thz.design_panel(band, (4, 16), 24, element=e) for e in (element, None))
    assert thz.panel_worst_case(fitted, band) > 1.3 * thz.panel_worst_case(
        level, band, element=element
    )


@pytest.mark.parametrize("shape", [(1, 32), (32, 1)])
def test_one_row_or_column_is_the_line(band, shape):
    line = thz.design_codebook(band, 32, 64)
    window = ((-90, 90), 0) if shape[0] == 1 else (0, (-90, 90))
    expected = pytest.approx(thz.worst_case_gain(line, band), rel=0.005)
    assert thz.panel_worst_case(line.weights.reshape(-1, *shape), band, *window) == expected
    assert thz.panel_worst_case(thz.design_panel(band, shape, 64, *window), band) == expected


def test_what_a_panel_cannot_do_is_refused(band):
    w = np.full((4, 4), 0.25)
    for call, words in (
        (lambda: thz.design_panel(band, (128, 128), 4), "rows × columns"),
        (lambda: thz.design_panel(band, (64, 64), 2000), "n_beams"),
        (lambda: thz.design_panel(band, (4, 4), 4, (60, -60)), "azimuth_deg.*rising"),
        (
            lambda: thz.design_panel(band, (4, 4), 4, (-90, 90), element=thz.cosine_element()),
            "no design",
        ),
        (
            lambda: thz.panel_gain(w, band, 0, 0, element=thz.table_element([0, 9], [1, 1])),
            "one cut",
        ),
        (lambda: thz.panel_gain([w, w], band, 0, 0), "one beam"),
        (lambda: thz.panel_worst_case(w, band), "no window"),
        (lambda: thz.panel_worst_case(w[0], band, 0, 0), r"\(rows, columns\)"),
        (lambda: thz.panel_worst_case(np.ones((128, 128)), band, (-60, 60), (0, 40)), "in parts"),
        (lambda: thz.worst_case_gain([w], band), "panel_worst_case"),
    ):
        with pytest.raises(ValueError, match=words):
            call()
    with pytest.raises(TypeError, match="line of antennas"):
        thz.panel_wideband_gain(thz.design_codebook(band, 4, 4, "prv"), band, 0, 0)
    with pytest.warns(UserWarning, match="list of beams"):
        thz.panel_wideband_gain(random_beams((3, 16)), band, 0, 0)
