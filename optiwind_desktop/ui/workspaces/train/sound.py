"""The sound of a new fire. Qt's multimedia module is not among our dependencies, so the system plays it."""

import math
import shutil
import sys
import wave
from array import array
from pathlib import Path

from PySide6.QtCore import QProcess
from PySide6.QtWidgets import QApplication

from optiwind_desktop.files.folders import user_folder

PLAYERS = ("afplay", "pw-play", "paplay", "aplay")
"""macOS's, and then those of Linux's sound servers, newest first."""
SAMPLE_RATE = 22_050
TONES_HZ = (660, 880)
TONE_SECONDS = 0.16
LOUDNESS = 0.35


def sound_alarm() -> None:
    """Play two short tones without waiting for them. Where nothing can play them, beep."""
    try:
        path = alarm_file()
    except OSError:
        QApplication.beep()
        return
    if sys.platform == "win32":
        import winsound

        try:
            winsound.PlaySound(str(path), winsound.SND_FILENAME | winsound.SND_ASYNC)
        except RuntimeError:  # there is no sound device
            QApplication.beep()
    elif (player := next(filter(None, map(shutil.which, PLAYERS)), None)) is not None:
        process = QProcess()
        process.setProgram(player)
        process.setArguments([str(path)])
        process.setStandardErrorFile(QProcess.nullDevice())
        process.startDetached()
    else:
        QApplication.beep()


def alarm_file() -> Path:
    """The tones as a WAV file in the program's data folder, written on first use."""
    path = user_folder("data") / "new-fire.wav"
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as raw, wave.open(raw, "wb") as file:
            file.setnchannels(1)
            file.setsampwidth(2)
            file.setframerate(SAMPLE_RATE)
            file.writeframes(_samples().tobytes())
    return path


def _samples() -> "array[int]":
    count = round(SAMPLE_RATE * TONE_SECONDS)
    samples = array("h")
    for pitch in TONES_HZ:
        for index in range(count):
            swell = math.sqrt(math.sin(math.pi * index / count))  # a tone that starts abruptly clicks
            wave_height = math.sin(math.tau * pitch * index / SAMPLE_RATE)
            samples.append(round(32767 * LOUDNESS * swell * wave_height))
    return samples
