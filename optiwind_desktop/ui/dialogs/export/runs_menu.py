"""Which runs a figure shows: those it came with, and any other policy or the optimum, played on demand."""

from dataclasses import replace
from functools import cached_property, partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.game import Run
from optiwind_desktop.optimum import Solution, solve
from optiwind_desktop.policies import POLICIES, run_policy
from optiwind_desktop.policies.catalogue import Entry
from optiwind_desktop.ui.widgets.basic import literal
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.policy_list import PolicyList

OPTIMUM = "optimum"
SEARCH_SECONDS = 5.0


class RunsMenu(QMenu):
    """A tick for each run. With none ticked, the figure is of the scenario alone."""

    changed = Signal()
    failed = Signal(str)

    def __init__(self, parent: QWidget, scene: Scene, policies: PolicyList | None) -> None:
        super().__init__(parent)
        self._scene = scene
        self._bound = scene.bound
        self._ready: dict[str, Run] = {}
        self._titles: dict[str, str] = {}
        self._entries: dict[str, Entry] = {}
        self._wanted = ""
        self.choices: dict[str, QAction] = {}
        self._job = Job(self, process=True)
        self._job.done.connect(self._take)
        self._job.failed.connect(self._fail)
        given = () if scene.unplayed else scene.runs
        for index, run in enumerate(given):
            key = OPTIMUM if run.driver.kind == OPTIMUM else run.driver.name
            if run.driver.kind == "person" or key in self._ready or key not in (OPTIMUM, *POLICIES):
                key = f"run:{index}"  # it cannot be played again, so nothing may take its place
            self._ready[key] = run
            self._titles[key] = scene.title(index)
            self._offer(key, scene.title(index)).setChecked(True)
        if not scene.run.finished:  # anything more would give away the rest of an exercise
            return
        self.addSeparator()
        if OPTIMUM not in self._ready:
            self._offer(OPTIMUM, "Optimum")
        played = {run.driver.name for run in given if run.driver.kind == "policy"}
        entries = POLICIES if policies is None else policies.entries
        self._offer_policies([entry for entry in entries.values() if entry.name not in played])
        if policies is not None:
            policies.loaded.connect(self._offer_policies)

    @property
    def awaited(self) -> str:
        """The title of the run that is being worked out, if any."""
        return self.choices[self._wanted].text() if self._job.busy else ""

    def scene(self) -> Scene:
        """The scene of those ticked runs that are ready."""
        keys = [key for key in self._ticked if key in self._ready]
        if not keys:
            return self._unplayed
        first, *others = (self._ready[key] for key in keys)
        scene = replace(
            self._scene, run=first, others=tuple(others), titles=(), bound=self._bound, unplayed=False
        )
        titles = (self._titles.get(key) or scene.title(index) for index, key in enumerate(keys))
        scene = replace(scene, titles=tuple(titles))
        return scene if first is self._scene.run else replace(scene, decision=None, promise=None)

    def stop(self) -> None:
        """Give up on the run that is being worked out."""
        self._job.cancel()

    @cached_property
    def _unplayed(self) -> Scene:
        return Scene.of_scenario(self._scene.run.scenario)

    @property
    def _ticked(self) -> list[str]:
        return [key for key, action in self.choices.items() if action.isChecked()]

    def _offer(self, key: str, title: str) -> QAction:
        self.choices[key] = action = self.addAction(literal(title))
        action.setCheckable(True)
        action.triggered.connect(partial(self._toggled, key))
        return action

    def _offer_policies(self, entries: list[Entry]) -> None:
        """One that is on offer already has been reloaded, and is played again."""
        for entry in entries:
            self._entries[entry.name] = entry
            self._ready.pop(entry.name, None)
            if entry.name not in self.choices:
                self._offer(entry.name, entry.title)
        self._job.cancel()
        self._fetch()

    def _toggled(self, key: str, *_: object) -> None:
        if not (self._ticked or self._scene.run.finished):
            self.choices[key].setChecked(True)
        self._fetch()

    def _fetch(self) -> None:
        """Play the next run that is missing. The optimum is last, so that no run beside it is better."""
        missing = [key for key in self._ticked if key not in self._ready]
        missing.sort(key=lambda key: key == OPTIMUM)
        scenario = self._scene.run.scenario
        if not missing:
            self._job.cancel()
        elif not (self._job.busy and self._wanted == missing[0]):
            self._wanted = missing[0]
            if self._wanted == OPTIMUM:
                self._job.start(solve, scenario, SEARCH_SECONDS, list(self._ready.values()))
            else:
                self._job.start(run_policy, scenario, self._entries[self._wanted])
        self.changed.emit()

    def _take(self, result: Run | Solution) -> None:
        if isinstance(result, Solution):
            self._ready[OPTIMUM] = result.run
            self._bound = self._scene.with_solution(result).bound
        else:
            self._ready[self._wanted] = result
            if OPTIMUM in self._ready and result.served_weight > self._ready[OPTIMUM].served_weight:
                del self._ready[OPTIMUM]
                self._titles.pop(OPTIMUM, None)
        self._fetch()

    def _fail(self, message: str) -> None:
        title = self.choices[self._wanted].text()
        self.choices[self._wanted].setChecked(False)
        self._fetch()
        self.failed.emit(f"“{title}” did not finish. {message}")
