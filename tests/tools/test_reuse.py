from myst_nb.core.utils import coalesce_streams
from nbformat.v4 import new_output

from tools.site.reuse import without_repeats


def test_the_pdf_shows_a_slow_cells_lines_once():
    picture = new_output("display_data", data={"text/plain": "a figure"})
    lines = [new_output("stream", name="stdout", text=f"row {n}\n") for n in range(3)]
    outputs = [lines[0], picture, *lines[1:], picture]
    coalesce_streams(outputs)  # The site's build does this, and then saves the same list.

    first, *others = coalesce_streams(without_repeats(outputs))
    assert first["text"] == "row 0\nrow 1\nrow 2\n"
    assert others == [picture, picture]
