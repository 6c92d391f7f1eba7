"""Which runs a figure shows: those it came with, and any other policy or the optimum, played on demand."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.game import Run
from optiwind_desktop.optimum import Solution, solve
from optiwind_desktop.policies import POLICIES, run_policy
from optiwind_desktop.ui.widgets.basic import literal
from optiwind_desktop.ui.widgets.jobs import Job

OPTIMUM = "optimum"
SEARCH_SECONDS = 5.0


class RunsMenu(QMenu):
    changed = Signal()
    failed = Signal(str)

    def __init__(self, parent: QWidget, scene: Scene) -> None:
        super().__init__(parent)
        self._scene, self._bound = scene, scene.bound
        self._ready: dict[str, Run] = {}
        self._titles: dict[str, str] = {}
        self._wanted = ""
        self.choices: dict[str, QAction] = {}
        self._job = Job(self, process=True)
        self._job.done.connect(self._take)
        self._job.failed.connect(self._fail)
        for index, run in enumerate(scene.runs):
            key = OPTIMUM if run.driver.kind == OPTIMUM else run.driver.name
            if run.driver.kind == "person" or key in self._ready:
                key = f"run {index}"
            self._ready[key], self._titles[key] = run, scene.title(index)
            self._offer(key, scene.title(index)).setChecked(True)
        if scene.run.finished:  # anything else would give away the rest of an exercise
            self.addSeparator()
            for key, title in ((OPTIMUM, "Optimum"), *((p.name, p.title) for p in POLICIES.values())):
                if key not in self._ready:
                    self._offer(key, title)

    @property
    def awaited(self) -> str:
        """The title of the run that is being worked out, if any."""
        return self.choices[self._wanted].text() if self._job.busy else ""

    def scene(self) -> Scene:
        keys = [key for key in self._ticked if key in self._ready] or list(self._ready)[:1]
        first, *others = (self._ready[key] for key in keys)
        scene = replace(self._scene, run=first, others=tuple(others), titles=(), bound=self._bound)
        scene = replace(
            scene, titles=tuple(self._titles.get(k) or scene.title(i) for i, k in enumerate(keys))
        )
        return scene if first is self._scene.run else replace(scene, decision=None, promise=None)

    def stop(self) -> None:
        self._job.cancel()

    @property
    def _ticked(self) -> list[str]:
        return [key for key, action in self.choices.items() if action.isChecked()]

    def _offer(self, key: str, title: str) -> QAction:
        self.choices[key] = action = self.addAction(literal(title))
        action.setCheckable(True)
        action.triggered.connect(partial(self._toggled, key))
        return action

    def _toggled(self, key: str, *_: object) -> None:
        if not self._ticked:
            self.choices[key].setChecked(True)
        self._fetch()

    def _fetch(self) -> None:
        """The optimum comes last, so that it is never worse than a run beside it."""
        missing = sorted((key for key in self._ticked if key not in self._ready), key=OPTIMUM.__eq__)
        scenario = self._scene.run.scenario
        if not missing:
            self._job.cancel()
        elif not (self._job.busy and self._wanted == missing[0]):
            self._wanted = missing[0]
            if self._wanted == OPTIMUM:
                self._job.start(solve, scenario, SEARCH_SECONDS, list(self._ready.values()))
            else:
                self._job.start(run_policy, scenario, self._wanted)
        self.changed.emit()

    def _take(self, result: Run | Solution) -> None:
        if isinstance(result, Solution):
            self._ready[OPTIMUM], self._bound = result.run, self._scene.with_solution(result).bound
        else:
            self._ready[self._wanted] = result
            if OPTIMUM in self._ready and result.served_weight > self._ready[OPTIMUM].served_weight:
                del self._ready[OPTIMUM]
                self._titles.pop(OPTIMUM, None)
        self._fetch()

    def _fail(self, message: str) -> None:
        self.choices[self._wanted].setChecked(False)
        self._fetch()
        self.failed.emit(message)
