"""Reference images: a picture must look as it did when it was last approved.

After a deliberate change, run the test with OPTIWIND_REMAKE_IMAGES=1, look at the new file in
tests/references/, and commit it. Keep to letters that the shipped font has, since any other comes from the
machine's own fonts.
"""

import os
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter
from scipy.ndimage import maximum_filter, minimum_filter

from optiwind_desktop.drawing.core.canvas import qcolour
from optiwind_desktop.drawing.core.theme import LIGHT
from optiwind_desktop.export.application import ensure_application

REFERENCES = Path(__file__).with_name("references")
REMAKE = "OPTIWIND_REMAKE_IMAGES"
SCALE = 2
"""Pixels to a page unit."""
SHADE_TOLERANCE = 40
"""Of 255. Another build of Qt or FreeType smooths an edge a little differently."""
MOST_CHANGED_PIXELS = 8


def render(picture, size, theme=LIGHT):
    """Paint `picture(painter, rect, theme)` on a page of `size` page units, and return it as a PIL image."""
    ensure_application()
    width, height = size
    image = QImage(width * SCALE, height * SCALE, QImage.Format.Format_RGB32)
    image.fill(qcolour(theme.paper))
    with QPainter(image) as painter:
        painter.scale(SCALE, SCALE)
        picture(painter, QRectF(0, 0, width, height), theme)
    return Image.frombytes("RGB", (image.width(), image.height()), bytes(image.constBits()), "raw", "BGRX")


def changed_pixels(first, second):
    """A mask of the pixels of either image whose shade the other has nowhere within one pixel."""
    return _unmatched(first, second) | _unmatched(second, first)


def look_the_same(first, second):
    """Whether two QImages differ only by rounding: Qt may shade a smoothed edge one level apart."""
    shades = [np.frombuffer(image.constBits(), np.uint8).astype(np.int16) for image in (first, second)]
    return first.size() == second.size() and np.abs(shades[0] - shades[1]).max() <= 2


def assert_matches_reference(name, picture, size, theme=LIGHT):
    """Fail unless the picture looks like tests/references/NAME.png. A failure says where the change is."""
    actual = render(picture, size, theme)
    path = REFERENCES / f"{name}.png"
    fault = _fault(actual, path)
    if fault and os.environ.get(REMAKE):
        path.parent.mkdir(parents=True, exist_ok=True)
        actual.save(path, optimize=True)
    elif fault:
        raise AssertionError(f"{path.name}: {fault}. If that is intended, run again with {REMAKE}=1.")


def _fault(actual, path):
    """How the image departs from the reference at `path`, or None if it does not."""
    if not path.exists():
        return "there is no such reference"
    with Image.open(path) as stored:
        expected = stored.convert("RGB")
    if expected.size != actual.size:
        return f"the size was {expected.size} and is {actual.size}"
    changed = changed_pixels(expected, actual)
    if changed.sum() <= MOST_CHANGED_PIXELS:
        return None
    marked = np.array(actual)
    marked[changed] = (255, 0, 255)
    report = Path(tempfile.mkdtemp(prefix="optiwind-image-"), path.name)
    Image.fromarray(np.hstack([np.array(expected), np.array(actual), marked])).save(report)
    return f"{changed.sum()} pixels changed; {report} shows the reference, the picture and the change"


def _unmatched(image, other):
    shades = np.asarray(image, dtype=np.int16)
    others = np.asarray(other, dtype=np.int16)
    darkest = minimum_filter(others, size=(3, 3, 1))
    lightest = maximum_filter(others, size=(3, 3, 1))
    return ((shades < darkest - SHADE_TOLERANCE) | (shades > lightest + SHADE_TOLERANCE)).any(axis=2)
