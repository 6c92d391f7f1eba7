"""Plain text broken into lines."""

from bisect import bisect_right

from optiwind_desktop.drawing.core.fonts import SMALL, elided, text_width


def wrapped(text: str, width: float, size: int = SMALL, bold: bool = False, most: int = 0) -> list[str]:
    """Lines no wider than `width`. With `most`, the last of that many lines ends in an ellipsis."""
    lines = []
    for paragraph in text.splitlines():
        line = ""
        for word in filter(None, paragraph.replace("\t", " ").split(" ")):
            if line and text_width(f"{line} {word}", size, bold) <= width:
                line = f"{line} {word}"
                continue
            if line:
                lines.append(line)
            *whole, line = _pieces(word, width, size, bold)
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
