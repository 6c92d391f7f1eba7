"""What a frame and a figure cost with 1,000 fires. Run by hand: python -m tests.benchmarks.drawing

A frame is set against a baseline timed in the same run: one plain disc for every fire.
"""

import random
import statistics
import tempfile
import time
from pathlib import Path

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.canvas import Canvas, Frame, brush
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.core.theme import LIGHT
from optiwind_desktop.drawing.map.painter import moment_layers, paint_map
from optiwind_desktop.drawing.timeline.painter import Timeline
from optiwind_desktop.export.application import ensure_application

FIRES, FRAMES, OPEN_AT_ONCE = 1000, 120, 20
TERRITORIES = {
    "segment": lambda: ow.Segment(),
    "lake": lambda: ow.Polygon([(0, 0), (10, 0), (10, 10), (0, 10)], [[(4, 4), (6, 4), (6, 6), (4, 6)]]),
}


def milliseconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return 1000 * (time.process_time() - start)


def measure(name, territory, folder):
    rng, gap = random.Random(1), float(territory.diameter) / OPEN_AT_ONCE
    fires = [
        ow.Fire(territory.random_place(rng), round(i * gap, 3), rng.randint(1, 99)) for i in range(FIRES)
    ]
    scenario = ow.Scenario(territory, fires)
    run, other = ow.run(scenario, "gr0"), ow.run(scenario, "nearest")
    image = QImage(1280, 720, QImage.Format.Format_ARGB32_Premultiplied)
    with QPainter(image) as painter:
        canvas = Canvas(painter, LIGHT, Frame.fitting(QRectF(0, 0, 1280, 460), territory.bounds))
        timeline = Timeline.fitting(QRectF(0, 460, 1280, 260), Scene(run, (other,)))

        def frame(scene):
            paint_map(canvas, scenario, moment_layers(scene))
            timeline.paint_moment(painter, LIGHT, scene)

        def discs():
            for fire in run.fires:
                canvas.use(fill=brush(LIGHT.open)).drawEllipse(
                    canvas.frame.at(territory.point(fire.at)), 6, 6
                )

        scenes = [Scene(run, (other,), run.end * step / FRAMES) for step in range(FRAMES)]
        costs = sorted(milliseconds(frame, scene) for scene in scenes)
        baseline = statistics.median(milliseconds(discs) for _ in range(9))
    median, slow = statistics.median(costs), costs[int(0.95 * FRAMES)]
    print(
        f"{name}: a frame {median:.1f} ms, 95% within {slow:.1f} ms; {median / baseline:.2f} of the baseline"
    )
    for kind in ("pdf", "svg", "png"):
        print(f"  {kind}: {milliseconds(ow.figure(run, other).save, folder / f'figure.{kind}'):.0f} ms")


if __name__ == "__main__":
    ensure_application()
    with tempfile.TemporaryDirectory() as scratch:
        for title, make in TERRITORIES.items():
            measure(title, make(), Path(scratch))
