"""The window's speed and memory, each beside a baseline measured in the same run.

    xvfb-run -a -s "-screen 0 3200x900x24" python tests/benchmarks/window.py frames oregon.json
    xvfb-run -a python tests/benchmarks/window.py start
    xvfb-run -a -s "-screen 0 1920x1080x24" python tests/benchmarks/window.py memory oregon.json

The scenario lends its territory, speed and delay to an invented day of 1,000 fires.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import median

TURN = 20
CLOCK = time.thread_time if "--cpu" in sys.argv else time.perf_counter
BARE = """
import pyqtgraph as pg
app = pg.mkQApp(); plot = pg.PlotWidget(); plot.resize(1440, 900); plot.show(); app.processEvents()
plot.repaint(); print(flush=True)
"""
OURS = """
from optiwind_desktop.cli.main import main
from optiwind_desktop.ui.shell import application
welcome = application.welcome
def ready(window, opened):
    welcome(window, opened); window.repaint(); print(flush=True); window.close()
application.welcome = ready
main([])
"""


def start():
    times = {BARE: [], OURS: []}
    for script in [BARE, OURS] * 9:
        began = time.perf_counter()
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as program:
            program.stdout.readline()
            times[script].append(time.perf_counter() - began)
    bare, ours = map(median, times.values())
    print(f"bare pyqtgraph {bare:.2f} s, Home {ours:.2f} s: {ours / bare:.2f} times")


def replay_of(path, fires=1000):
    from PySide6.QtWidgets import QApplication

    from optiwind_desktop.files import load_scenario
    from optiwind_desktop.game import Fire
    from optiwind_desktop.ui.shell.window import MainWindow

    app, rng, ground = QApplication([]), random.Random(1), load_scenario(path)
    day = [
        Fire(ground.territory.random_place(rng), number * ground.delay, rng.lognormvariate(0, 1.5))
        for number in range(fires)
    ]
    window = MainWindow()
    window.resize(1600, 900)
    window.show()
    window.open_scenario(replace(ground, fires=day, max_fires=None))
    page = window.workspace
    while page.model.playing or page.model.solving:
        page.player.pause()
        app.processEvents()
        time.sleep(0.02)
    return app, window, page


def defaults_of(scene):
    """The same map and lanes from pyqtgraph's stock items, with shared brushes. It has no labels or panel."""
    import numpy as np
    import pyqtgraph as pg

    from optiwind_desktop.territory.lines import lines_of

    run, point = scene.run, scene.run.scenario.territory.point
    widget = pg.GraphicsLayoutWidget(size=(1600, 900), show=True)
    plan, *lanes = (widget.addPlot(row=row, col=0) for row in range(5))
    widget.ci.layout.setRowStretchFactor(0, 5)
    plan.setAspectLocked()
    for ring in lines_of(run.scenario.territory):
        plan.plot(*np.array(ring).T)
    spots = np.array([point(fire.at) for fire in run.fires])
    opens, closes = np.array([(fire.release, fire.deadline) for fire in run.fires]).T
    served = np.array([s.time if (s := run.service(fire.id)) else np.inf for fire in run.fires])
    sizes = 8 + 2 * np.log1p([fire.weight for fire in run.fires])
    brushes = np.array([pg.mkBrush(colour) for colour in "rgw"])
    lanes[0].addItem(pg.BarGraphItem(x0=opens, x1=closes, y=np.arange(len(opens)) % 40, height=0.8))
    lanes[1].addItem(pg.BarGraphItem(x0=opens, x1=closes, y=spots[:, 0], height=2))
    trails = []
    for row, each in enumerate(scene.runs):
        path = np.array([point(place) for _, place in each.path.waypoints])
        trails.append((plan.plot(pen=pg.mkPen(row, width=2)), np.array(each.path.times), path))
        lanes[1].plot(each.path.times, path[:, 0], pen=pg.mkPen(row, width=2))
        lanes[2].plot([d.time for d in each.decisions], [row] * len(each.decisions), pen=None, symbol="d")
        lanes[3].plot([s.time for s in each.services], np.cumsum([s.fire.weight for s in each.services]))
    plan.addItem(fires := pg.ScatterPlotItem())
    cursors = [lane.addLine(x=0) for lane in lanes]
    for lane in lanes[1:]:
        lane.setXLink(lanes[0])

    def seek(now):
        shown = opens <= now
        states = np.where(served <= now, 1, np.where(closes < now, 2, 0))[shown]
        fires.setData(pos=spots[shown], size=sizes[shown], brush=list(brushes[states]))
        for curve, times, path in trails:
            curve.setData(*path[times <= now].T)
        for cursor in cursors:
            cursor.setValue(now)

    return widget, seek


def frame_times(app, seek, instants):
    times = []
    for instant in instants:
        began = CLOCK()
        seek(instant)
        app.processEvents()
        times.append(1000 * (CLOCK() - began))
    return times


def in_turns(app, *works):
    """Each work's frame times. They take short turns, so that a slow spell of the machine falls on all."""
    times = [[] for _ in works]
    for first in range(0, len(works[0][1]), TURN):
        for taken, (seek, instants) in zip(times, works, strict=True):
            taken += frame_times(app, seek, instants[first : first + TURN])
    return times


def play_by_hand(player):
    """Playing, but with its timer too slow ever to tick, so that we choose the instants."""
    player.play()
    player._timer.setInterval(2**30)


def high(times):
    return sorted(times)[int(0.95 * len(times))]


def frames(path):
    app, window, page = replay_of(path)
    player, end = page.player, float(page.player.end)
    instants = [end * (part + step / 5000) for part in (0.1, 0.3, 0.5, 0.7, 0.9) for step in range(120)]
    baseline, seek = defaults_of(page.scene)
    window.move(0, 0)
    baseline.move(window.width(), 0)  # a covered window would be spared some of its work
    frame_times(app, seek, instants[:10])
    play_by_hand(player)
    ours, theirs = in_turns(app, (player.seek, instants * 3), (seek, instants * 3))
    player.pause()
    early, late = in_turns(
        app, *((player.seek, [end * (part + n / 2000) for n in range(100)]) for part in (0.08, 0.9))
    )
    print(f"frame: median {median(ours):.1f} ms, 95th percentile {high(ours):.1f} ms")
    print(f"pyqtgraph's defaults: median {median(theirs):.1f} ms, 95th percentile {high(theirs):.1f} ms")
    print(f"ratio at the 95th percentile {high(ours) / high(theirs):.2f}")
    print(f"scrubbing: {median(early):.1f} ms near the start, {median(late):.1f} ms near the end")


def memory(path, count):
    """An hour of playback, at 30 frames a second, is 108,000 frames. The day is played round and round."""
    app, _window, page = replay_of(path)
    play_by_hand(page.player)
    end, sizes = float(page.player.end), []
    for tenth in range(10):
        numbers = range(tenth * count // 10, (tenth + 1) * count // 10)
        frame_times(app, page.player.seek, (end * (number / 10_800.37 % 0.999) for number in numbers))
        sizes.append(int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 2**20)
    print("MB after each tenth:", " ".join(f"{size:.0f}" for size in sizes))
    print(f"last over first: {sizes[-1] / sizes[0]:.3f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=["frames", "start", "memory"])
    parser.add_argument("scenario", nargs="?")
    parser.add_argument("--frames", type=int, default=108_000)
    parser.add_argument("--cpu", action="store_true", help="time frames in CPU time, on a busy machine")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as os.environ["OPTIWIND_HOME"]:
        if arguments.what == "start":
            start()
        elif arguments.what == "frames":
            frames(arguments.scenario)
        else:
            memory(arguments.scenario, arguments.frames)
