"""A scene in motion, as GIF or MP4. Frames are written as they are drawn, so length costs no memory."""

import subprocess
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image
from PySide6.QtGui import QImage

from optiwind_desktop.errors import InputError
from optiwind_desktop.export.still import format_of
from optiwind_desktop.files import StrPath, replacing
from optiwind_desktop.game import Progress

FRAMES_A_SECOND = {"gif": 12.5, "mp4": 25}
HOLD = 2
"""Seconds that the last frame stays, so that the result can be read."""
SHORTEST = 0.2
LONGEST = 600
EXACT_COLOURS = 80
UNCHANGED = 255
"""The GIF colour that lets the frame before show through."""


def save_film(
    reel: Callable[[Fraction], QImage], path: StrPath, seconds: float, progress: Progress | None = None
) -> None:
    """`reel` draws the frame that is a share of the way through."""
    kind = format_of(path, FRAMES_A_SECOND)
    if not SHORTEST <= seconds <= LONGEST:
        raise InputError(f"a film of {seconds:g} seconds; use {SHORTEST} to {LONGEST}")

    def frames(count: int, report: Progress | None = None) -> Iterator[Image.Image]:
        for number in range(count):
            image = reel(Fraction(number, count - 1))
            image.convertTo(QImage.Format.Format_RGB888)
            size = image.width(), image.height()
            yield Image.frombytes("RGB", size, bytes(image.constBits()), "raw", "RGB", image.bytesPerLine())
            if report is not None:
                report((number + 1) / count)

    film = frames(round(seconds * FRAMES_A_SECOND[kind]), progress)
    with replacing(path) as temporary:
        if kind == "gif":
            _write_gif(temporary, film, samples=list(frames(4)))
        else:
            _write_mp4(temporary, film, next(frames(2)).size)


def find_ffmpeg() -> str:
    """The path of the video encoder. Raises InputError if the extra is not installed."""
    try:
        import imageio_ffmpeg

        program: str = imageio_ffmpeg.get_ffmpeg_exe()
    except (ImportError, RuntimeError):
        raise InputError(
            "MP4 needs the optional video extra; add it with `pip install imageio-ffmpeg`, "
            "or save a GIF, which needs nothing"
        ) from None
    return program


class Palette:
    """One set of colours for a whole film, so that nothing flickers.

    Pillow matches colours coarsely enough to tint a pale map, so each pixel finds its nearest here.
    """

    def __init__(self, samples: Sequence[Image.Image]) -> None:
        strip = Image.fromarray(np.vstack([np.asarray(sample)[::2, ::2] for sample in samples]))
        by_use = sorted(strip.getcolors(strip.width * strip.height) or [], reverse=True)
        exact = np.array([colour for _, colour in by_use[:EXACT_COLOURS]])
        spread = strip.quantize(UNCHANGED - len(exact), Image.Quantize.MAXCOVERAGE).getpalette()
        self.colours = np.vstack([exact, np.array(spread).reshape(-1, 3)])[:UNCHANGED]
        self._nearest = np.full(1 << 24, UNCHANGED, np.uint8)

    def indices(self, frame: Image.Image) -> NDArray[np.uint8]:
        """Each pixel's nearest colour, as its number in the palette."""
        packed = np.asarray(frame.convert("RGBX")).view("<u4")[..., 0] & 0xFFFFFF
        new = np.unique(packed[self._nearest[packed] == UNCHANGED])
        for batch in np.array_split(new, len(new) // 4096 + 1):
            channels = (batch[:, None, None] >> np.array([0, 8, 16])) & 0xFF
            self._nearest[batch] = ((channels - self.colours) ** 2).sum(axis=2).argmin(axis=1)
        return np.asarray(self._nearest[packed])


def _write_gif(path: Path, frames: Iterator[Image.Image], samples: Sequence[Image.Image]) -> None:
    """Each frame holds only the pixels that changed."""
    palette = Palette(samples)
    blank = Image.new("P", samples[0].size)
    blank.putpalette(palette.colours.astype(np.uint8).tobytes().ljust(3 * 256, b"\0"))
    before = None
    with path.open("wb") as file:
        file.writelines(GifImagePlugin.getheader(blank, info={"loop": 0})[0])
        for frame in frames:
            pixels = palette.indices(frame)
            change = pixels if before is None else np.where(pixels == before, UNCHANGED, pixels)
            file.writelines(_gif_frame(Image.fromarray(change), 1 / FRAMES_A_SECOND["gif"]))
            before = pixels
        file.writelines([*_gif_frame(Image.new("L", (1, 1), UNCHANGED), HOLD), b";"])


def _gif_frame(indices: Image.Image, seconds: float) -> list[bytes]:
    return GifImagePlugin.getdata(indices, duration=round(1000 * seconds), transparency=UNCHANGED, disposal=1)


def _write_mp4(path: Path, frames: Iterator[Image.Image], size: tuple[int, int]) -> None:
    """H.264 in 4:2:0 is what slide programs play, and it needs even sides."""
    filters = (
        "crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0",
        "scale=out_color_matrix=bt709:flags=accurate_rnd",
        f"tpad=stop_mode=clone:stop_duration={HOLD}",
    )
    command = [
        *(find_ffmpeg(), "-y", "-loglevel", "error", "-f", "rawvideo", "-pix_fmt", "rgb24"),
        *("-s", f"{size[0]}x{size[1]}", "-r", str(FRAMES_A_SECOND["mp4"]), "-i", "-"),
        *("-vf", ",".join(filters), "-colorspace", "bt709"),
        *("-c:v", "libx264", "-preset", "veryfast", "-crf", "18", "-pix_fmt", "yuv420p"),
        *("-movflags", "+faststart", f"file:{path}"),
    ]
    no_console = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    with tempfile.TemporaryFile() as log:
        encoder = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=log, stderr=log, creationflags=no_console
        )
        try:
            assert encoder.stdin is not None
            with suppress(BrokenPipeError), encoder.stdin as pipe:  # its status and its log say why
                for frame in frames:
                    pipe.write(frame.tobytes())
            status = encoder.wait()
        finally:
            encoder.kill()
            encoder.wait()
        if status:
            log.seek(0)
            raise OSError(f"the video encoder stopped: {log.read()[-200:].decode(errors='replace').strip()}")
