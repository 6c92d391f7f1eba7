"""Plain text broken into lines."""

import re
from bisect import bisect_right

from optiwind_desktop.drawing.core.fonts import SMALL, elided, text_width
from optiwind_desktop.drawing.core.maths import INLINE, line_width

WORD = re.compile(r"[^ \t]+")
WORD_OR_FORMULA = re.compile(rf"(?:{INLINE.pattern}|[^ \t])+")


def wrapped(
    text: str, width: float, size: int = SMALL, bold: bool = False, most: int = 0, maths: bool = False
) -> list[str]:
    """Lines no wider than `width`. With `most`, the last of that many lines ends in an ellipsis.

    With `maths`, a formula is measured as it will be typeset, and is never broken.
    """
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for word in (WORD_OR_FORMULA if maths else WORD).finditer(paragraph):
            if line and line_width(f"{line} {word[0]}", size, bold, maths) <= width:
                line = f"{line} {word[0]}"
                continue
            if line:
                lines.append(line)
            if maths and INLINE.search(word[0]):
                line = word[0]
            else:
                *whole, line = _pieces(word[0], width, size, bold)
                lines += whole
        lines.append(line)
    if 0 < most < len(lines):
        lines[most - 1 :] = [elided(" ".join(lines[most - 1 : most + 1]), width, size, bold)]
    return lines


def _pieces(word: str, width: float, size: int, bold: bool) -> list[str]:
    """A word too long for any line, such as an address or a sentence in Chinese, is cut where it must be."""
    pieces = []
    while len(word) > 1 and text_width(word[: int(width) + 2], size, bold) > width:
        lengths = range(1, min(len(word), int(width) + 2))
        fits = max(bisect_right(lengths, width, key=lambda n: text_width(word[:n], size, bold)), 1)
        pieces.append(word[:fits])
        word = word[fits:]
    return [*pieces, word]
