"""How long a class of twelve takes to grade, beside one run alone: python -m tests.benchmarks.classroom"""

import tempfile
import time
from itertools import cycle, islice
from pathlib import Path

from optiwind_desktop.files import save
from optiwind_desktop.training.classroom.data import debrief_folder
from tests.optimum.cases import exercise_day
from tests.trainees import VICES, played_by


def seconds_to_grade(path):
    began = time.perf_counter()
    graded = debrief_folder(path)
    return time.perf_counter() - began, len(graded.runs)


def main():
    day = exercise_day(seed=1)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for number, (trainee, _) in enumerate(islice(cycle(VICES.values()), 12)):
            save(played_by(trainee(), day, f"Trainee {number}"), folder / f"{number}.json")
        whole, count = seconds_to_grade(folder)
        alone, _ = seconds_to_grade(folder / "1.json")
    print(f"{count} runs in {whole:.1f} s; one alone in {alone:.1f} s: {whole / alone:.1f} times")


if __name__ == "__main__":
    main()
