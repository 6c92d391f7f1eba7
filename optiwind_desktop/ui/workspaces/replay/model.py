"""The runs that Replay shows, worked out in the background as they are asked for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from optiwind_desktop.adversaries import duel, find_adversary
from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.optimum import Solution, solve
from optiwind_desktop.policies import run_policy
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import paper_delay
from optiwind_desktop.ui.widgets.jobs import Job

OPTIMUM = "optimum"
OWN = ""
"""In place of a policy's name: the run that was opened, or played against the adversary."""

SECONDS = 8
READABLE_FIRES = 5
QUICK_TO_PLAY, QUICK_TO_SOLVE = 40, 10
"""With no more fires than this, the work is over before a process could start."""


class Duel(NamedTuple):
    """`delay` is the paper's T. `on` lends its territory and units; without it, the paper's segment."""

    adversary: str
    n: int
    delay: Number
    on: Scenario | None = None

    @classmethod
    def after(cls, source: "Source", adversary: str) -> "Duel":
        """On the same territory, with the same n and T if the adversary plays for those."""
        if isinstance(source, Duel):
            n, delay, on = source.n, source.delay, source.on
        else:
            on = source.scenario if isinstance(source, Run) else source
            if isinstance(source, Run) and "adversary" in source.about:
                on = replace(on, title="")  # its title names the last adversary
            n, delay = min(max(on.rules.max_fires, 3), READABLE_FIRES), paper_delay(on.rules)
        entry = find_adversary(adversary)
        return cls(adversary, *((n, delay) if entry.allows(n, delay) else entry.example), on)

    @property
    def ground(self) -> Scenario | None:
        """An adversary that needs another kind of territory brings its own."""
        kind = find_adversary(self.adversary).kind
        unfit = self.on is not None and kind not in (None, self.on.territory.kind)
        return None if unfit else self.on


Source = Scenario | Run | Duel


class ReplayModel(QObject):
    changed = Signal()
    progressed = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.source: Source | None = None
        self.policy = "gr1"
        self.recorded = False
        """Whether the lead is the run that was opened, rather than `policy`."""
        self.overlays: list[str] = [OPTIMUM]
        self.problem = ""
        self._runs: dict[str, Run] = {}
        self._solution: Solution | None = None
        self._playing: str | None = None
        self._play, self._solve = Job(self), Job(self)
        self._play.done.connect(self._played)
        self._play.reported.connect(self.progressed)
        self._solve.done.connect(self._solved)
        self._solve.reported.connect(self._improved)
        self._play.failed.connect(self.refuse)
        self._solve.failed.connect(self.refuse)

    @property
    def lead(self) -> Run | None:
        return self._runs.get(self._lead_name)

    @property
    def others(self) -> list[Run]:
        """The optimum first, so that it keeps its style as policies come and go."""
        best = [self.solution.run] if self.solution and OPTIMUM in self.overlays else []
        return best + [self._runs[name] for name in self._rivals if name in self._runs]

    @property
    def solution(self) -> Solution | None:
        """Never one that a run beside it beats: the search is then started again from that run."""
        best = self._solution
        slack = 1 + 1e-9  # the same weights, added in another order
        beaten = best and any(run.served_weight > best.weight * slack for run in self._runs.values())
        return None if beaten else best

    @property
    def playing(self) -> bool:
        return self._play.busy

    @property
    def solving(self) -> bool:
        return self._solve.busy

    def show(self, source: Source, policy: str | None = None) -> None:
        self.source, self.policy = source, policy or self.policy
        self.recorded = isinstance(source, Run)
        self._runs = {OWN: source} if isinstance(source, Run) else {}
        self._solution, self._playing = None, None
        self._play.cancel()
        self._solve.cancel()
        self._carry_on()

    def choose(self, name: str) -> None:
        if isinstance(self.source, Duel):
            self.show(self.source, name)  # the adversary answers each policy with other fires
            return
        self.recorded, self.policy = name == OWN, name or self.policy
        self._carry_on()

    def lay_over(self, names: Sequence[str]) -> None:
        self.overlays = list(names)
        self._carry_on()

    def search(self, seconds: float = SECONDS) -> None:
        if self.lead is not None:
            scenario = self.lead.scenario
            starts = [*self._runs.values(), *([self._solution.run] if self._solution else [])]
            self._solve.process = len(scenario.fires) > QUICK_TO_SOLVE
            self._solve.start(solve, scenario, seconds, starts, report_as="report")
            self.changed.emit()

    def stop(self) -> None:
        """Keep what has been found."""
        self._play.cancel()
        self._solve.cancel()
        self._playing = None
        self.overlays = [name for name in self.overlays if name == OPTIMUM or name in self._runs]
        self.problem = "" if self.lead else "Stopped. Choose a policy to start again."
        self.changed.emit()

    @property
    def _lead_name(self) -> str:
        return OWN if self.recorded or isinstance(self.source, Duel) else self.policy

    @property
    def _rivals(self) -> list[str]:
        return [name for name in self.overlays if name != OPTIMUM and (self.recorded or name != self.policy)]

    def _carry_on(self) -> None:
        self.problem = ""
        missing = next((name for name in (self._lead_name, *self._rivals) if name not in self._runs), None)
        if missing != self._playing:
            self._playing = missing
            self._play.cancel()
            if missing is not None:
                self._start_playing(missing)
        if self.solution is None and not self.solving:
            self.search()
        self.changed.emit()

    def _start_playing(self, name: str) -> None:
        source = self._runs.get(OWN, self.source)
        if isinstance(source, Duel):
            self._play.process = source.n > QUICK_TO_PLAY
            self._play.start(duel, source.adversary, self.policy, source.n, source.delay, source.ground)
        elif source is not None:
            scenario = source.scenario if isinstance(source, Run) else source
            self._play.process = len(scenario.fires) > (
                QUICK_TO_SOLVE if name == "lookahead" else QUICK_TO_PLAY
            )
            self._play.start(run_policy, scenario, name, report_as="progress")

    def _played(self, run: Run) -> None:
        if self._playing is not None:
            self._runs[self._playing] = run
        self._carry_on()

    def _improved(self, news: tuple[float, Solution | None]) -> None:
        share, solution = news
        if not self.playing:
            self.progressed.emit(share)
        if solution is not None:
            self._solution = solution
            self.changed.emit()

    def _solved(self, solution: Solution) -> None:
        self._solution = solution
        self._carry_on()

    def refuse(self, why: str) -> None:
        self._playing, self.problem = None, why[:1].upper() + why[1:]
        self.changed.emit()
