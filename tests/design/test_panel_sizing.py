import numpy as np
import pytest

import thzlib as thz

WINDOW = {"azimuth_deg": (-20, 45), "elevation_deg": (0, 20)}


@pytest.mark.slow
@pytest.mark.parametrize("panel", [{}, {"spacing": (0.6, 0.5), "element": thz.cosine_element(1)}])
def test_the_beams_needed_are_enough_and_one_fewer_is_not(band, panel):
    needed = thz.beams_needed(band, (3, 5), 8, **WINDOW, **panel)

    def gain_db(n_beams):
        book = thz.design_panel(band, (3, 5), n_beams, **WINDOW, **panel)
        return thz.db(thz.worst_case_gain(book, band))

    assert gain_db(needed.n_beams - 1) < 8 <= gain_db(needed.n_beams) == needed.gain_db


@pytest.mark.parametrize(("shape", "azimuth", "elevation"), [((8, 12), 60, 10), ((12, 4), 10, 50)])
def test_no_beam_passes_the_bound(shape, azimuth, elevation):
    band = thz.Band(140e9, 40e9)
    window = {"azimuth_deg": (0, azimuth), "elevation_deg": (0, elevation)}
    needed = thz.beams_needed(band, shape, 40, **window)
    assert needed.n_beams is None
    assert needed.ceiling_db < needed.bound_db < thz.db(np.prod(shape)) - 1
    beam = thz.design_panel_beam(band, shape, azimuth, elevation)
    assert thz.db(thz.panel_wideband_gain(beam, band, azimuth, elevation)) <= needed.bound_db


def test_a_line_and_a_panel_refuse_each_others_arguments(band):
    with pytest.raises(ValueError, match="only a panel takes spacing"):
        thz.beams_needed(band, 16, 8, spacing=0.6)
    with pytest.raises(ValueError, match="geometry describes a line"):
        thz.beams_needed(band, (4, 4), 8, geometry=thz.Geometry())
    with pytest.raises(ValueError, match="a panel's shape"):
        thz.beams_needed(band, (4, 4, 4), 8)
