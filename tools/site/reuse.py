"""The PDF takes a notebook's outputs from the site's build, if that ran on the same files.

MyST-NB keeps a copy of each notebook that it has run. The site's copies carry a digest of their
inputs, so a stale one is never taken.
"""

import hashlib
from pathlib import Path

import nbformat
from sphinx.application import Sphinx

from ..notebooks.cells import Cell
from .freshness import dependencies

_DIGEST = "thz_inputs"


def _digest(app: Sphinx, docname: str) -> str:
    digest = hashlib.sha256()
    for path in [Path(app.env.doc2path(docname)), *dependencies(app, docname)]:
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _code_cells(notebook: nbformat.NotebookNode) -> list[Cell]:
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def without_repeats(outputs: list[nbformat.NotebookNode]) -> list[nbformat.NotebookNode]:
    """A slow cell prints in pieces. MyST-NB adds the later ones to the first, but keeps them."""
    names = [output.get("name") for output in outputs]
    return [
        output
        for place, output in enumerate(outputs)
        if output["output_type"] != "stream" or names.index(output["name"]) == place
    ]


def stamp(app: Sphinx, docname: str, notebook: nbformat.NotebookNode) -> None:
    """Mark a notebook that the site's build is about to run."""
    notebook.metadata[_DIGEST] = _digest(app, docname)


def take_outputs(app: Sphinx, docname: str, notebook: nbformat.NotebookNode) -> None:
    """Fill in the site's outputs, and keep the notebook from running. Without any, do nothing."""
    path = Path(app.srcdir) / "_build" / "jupyter_execute" / f"{docname}.ipynb"
    if not path.is_file():
        return
    executed = nbformat.read(path, 4)
    if executed.metadata.get(_DIGEST) != _digest(app, docname):
        return
    # The site's copy starts with unseen cells of its own, so the two are matched from the end.
    pairs = zip(reversed(_code_cells(notebook)), reversed(_code_cells(executed)), strict=False)
    for cell, twin in pairs:
        cell["outputs"] = without_repeats(twin["outputs"])
    notebook.metadata.setdefault("mystnb", {})["execution_mode"] = "off"
