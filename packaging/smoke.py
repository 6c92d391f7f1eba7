"""Put an installed or bundled program through all that packaging tends to break.

    xvfb-run -a python packaging/smoke.py dist/optiwind/optiwind

It works in an empty folder, and needs xdotool to drive the window.
"""

import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

PATIENCE = 120
CASES = Path(__file__).resolve().parents[1] / "tests" / "samples" / "cases"


class Trial:
    """The program, run in an empty folder that also holds its settings."""

    def __init__(self, program: str, folder: Path) -> None:
        self.program = program
        self.folder = folder
        self.environment = {key: value for key, value in os.environ.items() if not key.startswith("QT_")}
        self.environment["OPTIWIND_HOME"] = str(folder / "home")

    def ask(self, line: str) -> Any:
        """A command's answer as JSON."""
        return json.loads(self.output(f"{line} --json"))

    def output(self, line: str) -> bytes:
        """What a command prints to a pipe."""
        command = [self.program, *line.split()]
        return subprocess.check_output(command, cwd=self.folder, env=self.environment, timeout=PATIENCE)

    def write(self, name: str, data: object) -> None:
        (self.folder / name).write_text(json.dumps(data))

    def starts_with(self, name: str, mark: bytes) -> bool:
        return (self.folder / name).read_bytes().startswith(mark)


def imports_a_projected_boundary(trial: Trial) -> bool:
    """A square of 30 km by 40 km in UTM zone 10, which needs PROJ's database."""
    corners = [[500_000 + x, 4_800_000 + y] for x, y in ((0, 0), (30e3, 0), (30e3, 40e3), (0, 40e3), (0, 0))]
    system = {"type": "name", "properties": {"name": "EPSG:32610"}}
    trial.write("border.geojson", {"type": "Polygon", "crs": system, "coordinates": [corners]})
    (trial.folder / "fires.csv").write_text(
        "latitude,longitude,discovered,acres\n43.5,-122.8,2022-08-09T20:00Z,3\n"
    )
    kept = trial.ask("import fires.csv --territory border.geojson -o border.json")["kept"]
    return bool(kept == 1 and math.isclose(trial.ask("territory border.json")["diameter"], 50, rel_tol=0.01))


def imports_a_geopackage(trial: Trial) -> bool:
    """Which needs GDAL."""
    for name in ("fires.gpkg", "valley.wkt"):
        shutil.copy(CASES / name, trial.folder)
    return bool(trial.ask("import fires.gpkg --territory valley.wkt -o valley.json")["kept"] == 3)


def imports_a_region_and_a_background(trial: Trial) -> bool:
    """The region is in the built-in map, among the resources. The picture needs rasterio's own GDAL."""
    (trial.folder / "figure.pgw").write_text("0.002\n0\n0\n-0.002\n-123\n45\n")
    trial.ask("import --region Oregon --background figure.png -o oregon.json")
    return "background" in json.loads((trial.folder / "oregon.json").read_bytes())


def prints_greek_to_a_pipe(trial: Trial) -> bool:
    return "α".encode() in trial.output("proof list")


def routes_round_a_lake(trial: Trial) -> bool:
    outline = [[0, 0], [10, 0], [10, 10], [0, 10]]
    lake = [[4, 4], [6, 4], [6, 6], [4, 6]]
    scenario = {
        "format": "optiwind-scenario",
        "version": 1,
        "base": [2, 2],
        "fires": [{"at": [8, 8], "time": 0}],
    }
    trial.write(
        "lake.json", scenario | {"territory": {"kind": "polygon", "outline": outline, "holes": [lake]}}
    )
    return math.isclose(trial.ask("run lake.json --policy gr1")["served"][0]["time"], 2 * math.sqrt(20))


def solves_a_busy_day(trial: Trial) -> bool:
    trial.ask("example lightning-day -o busy.json")
    answer = trial.ask("run busy.json --policy nearest --seconds 2 --save run.json")
    return bool(0 < answer["served_weight"] < answer["optimum"]["weight"] <= answer["optimum"]["bound"])


def compares_on_two_workers(trial: Trial) -> bool:
    trial.ask("example island -o island.json")
    return len(trial.ask("compare island.json lake.json --policies gr0,replan --workers 2")["rows"]) == 4


def typesets_a_formula(trial: Trial) -> bool:
    trial.ask(f"proof export {trial.ask('proof list')['proofs'][1]['name']} -o handout.pdf")
    return trial.starts_with("handout.pdf", b"%PDF")


def exports(trial: Trial) -> bool:
    marks = {"figure.png": b"\x89PNG", "figure.pdf": b"%PDF", "figure.svg": b"<"}
    for name in marks:
        trial.ask(f"export island.json --policy gr1 -o {name}")
    return all(trial.starts_with(name, mark) for name, mark in marks.items())


def opens_every_workspace_and_quits(trial: Trial) -> bool:
    """On the busy day, so that a worker process is started too."""
    with subprocess.Popen([trial.program, "busy.json"], cwd=trial.folder, env=trial.environment) as program:
        try:
            found = xdotool("search", "--sync", "--onlyvisible", "--name", "Lightning day")
            xdotool("windowfocus", "--sync", found.split()[0])
            time.sleep(3)
            for key in "12456783":
                xdotool("key", f"ctrl+{key}")
                time.sleep(0.5)
            xdotool("key", "ctrl+q")
            return program.wait(PATIENCE) == 0 and not (trial.folder / "home" / "log").exists()
        finally:
            program.kill()


def xdotool(*words: str) -> str:
    return subprocess.check_output(["xdotool", *words], text=True, timeout=PATIENCE)


def main(program: str) -> int:
    checks = (
        imports_a_projected_boundary, imports_a_geopackage, prints_greek_to_a_pipe, routes_round_a_lake,
        solves_a_busy_day, compares_on_two_workers, typesets_a_formula, exports,
        imports_a_region_and_a_background, opens_every_workspace_and_quits,
    )  # fmt: skip
    with tempfile.TemporaryDirectory() as folder:
        trial = Trial(str(Path(program).resolve()), Path(folder))
        for check in checks:
            passed = check(trial)
            print("ok    " if passed else "FAILED", check.__name__.replace("_", " "), flush=True)
            if not passed:
                return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
