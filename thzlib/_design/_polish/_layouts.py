"""Cells to start from, and cells as a codebook reports them."""

import math

import numpy as np

from ..._base import Floats
from ..._theory import Zones
from ._grid import Grid
from ._mesh import Mesh, bricks, intervals, transposed

# The distance between the rows of a honeycomb, over that between the cells of a row.
_HONEYCOMB = math.sqrt(3) / 2
_STAGGER = 0.25


def mesh_of(zones: Zones) -> Mesh:
    start, stop = zones.geometry.sector_deg
    return intervals((zones.edges_deg - start) / (stop - start))


def zones_of(mesh: Mesh, like: Zones) -> Zones:
    """A line's cells, as zones of the same band and geometry."""
    shares = np.maximum.accumulate(mesh.corners[:, 0].clip(0, 1))
    angles_deg = np.interp(shares, (0, 1), like.geometry.sector_deg)
    return Zones(like.band, np.sin(np.radians(angles_deg)), like.geometry)


def middles_deg(grid: Grid, mesh: Mesh) -> Floats:
    """The azimuth and the elevation of the middle of each cell, with shape (L, 2)."""
    azimuth, elevation, _ = grid.users(mesh.outlines.mean(axis=1).clip(0, 1))
    return np.column_stack([azimuth, elevation]).clip(-90, 90)


def _brick_walls(n_cells: int, length: float, height: float) -> list[Mesh]:
    """Staggered strips in the two numbers nearest to a honeycomb's, and then a plain grid."""
    for_squares = math.sqrt(n_cells * height / length)
    for_hexagons = for_squares / math.sqrt(_HONEYCOMB)
    nearest = sorted(range(1, n_cells + 1), key=lambda count: abs(count - for_hexagons))
    plain = int(np.clip(round(for_squares), 1, n_cells))
    return [*(bricks(n_cells, count, _STAGGER) for count in nearest[:2]), bricks(n_cells, plain, 0)]


def even_meshes(grid: Grid, n_cells: int) -> list[Mesh]:
    """Ways to cut a window into cells of about equal size, the most promising first."""
    if grid.lengths.size == 1:
        return [intervals(np.linspace(0, 1, n_cells + 1))]
    level = _brick_walls(n_cells, *grid.lengths)
    upright = [transposed(mesh) for mesh in _brick_walls(n_cells, *grid.lengths[::-1])]
    pairs = zip(level, upright, strict=True)
    distinct = {mesh.outlines.tobytes(): mesh for pair in pairs for mesh in pair}
    return list(distinct.values())
