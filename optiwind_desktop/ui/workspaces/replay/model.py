"""The runs that Replay shows, worked out in the background as they are asked for."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from optiwind_desktop.adversaries import duel, find_adversary
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Driver, Run, Scenario
from optiwind_desktop.optimum import Solution, solve
from optiwind_desktop.policies import POLICIES, driver_title, run_policy
from optiwind_desktop.policies.own import FilePolicy
from optiwind_desktop.territory import Number
from optiwind_desktop.theory import paper_delay
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.policy_list import PolicyList

OPTIMUM = "optimum"
OWN = ""
"""In place of a policy's name: the run that was opened, or played against the adversary."""

FOR_ONE_CREW = "gr1"
FOR_A_TEAM = "replan"
"""These play until the user chooses a policy. The paper's are made for one crew."""

SECONDS = 8
READABLE_FIRES = 5
QUICK_TO_PLAY, QUICK_TO_SOLVE = 40, 10
"""With no more fires than this, the work is over before a process could start."""


class AdversarySource(NamedTuple):
    """An adversary as the source of fires.

    `delay` is the paper's T. `on` lends its territory and units; without it, the paper's segment.
    """

    adversary: str
    n: int
    delay: Number
    on: Scenario | None = None

    @classmethod
    def after(cls, source: "Source", adversary: str) -> "AdversarySource":
        """On the same territory, with the same n and T if the adversary plays for those."""
        if isinstance(source, AdversarySource):
            n = source.n
            delay = source.delay
            on = source.on
        else:
            on = source.scenario if isinstance(source, Run) else source
            if isinstance(source, Run) and "adversary" in source.about:
                on = replace(on, title="")  # its title names the last adversary
            n = min(max(on.rules.max_fires, 3), READABLE_FIRES)
            delay = paper_delay(on.rules)
        entry = find_adversary(adversary)
        return cls(adversary, *((n, delay) if entry.allows(n, delay) else entry.example), on)

    @property
    def ground(self) -> Scenario | None:
        """An adversary that needs another kind of territory brings its own."""
        kind = find_adversary(self.adversary).kind
        unfit = self.on is not None and kind not in (None, self.on.territory.kind)
        return None if unfit else self.on


Source = Scenario | Run | AdversarySource


class ReplayModel(QObject):
    """The source of the fires, the policy that leads, and the runs that are laid over it."""

    changed = Signal()
    progressed = Signal(object)

    def __init__(self, parent: QObject, policies: PolicyList) -> None:
        super().__init__(parent)
        self.policies = policies
        self.source: Source | None = None
        self.policy = FOR_ONE_CREW
        self._has_chosen = False
        self.recorded = False
        """Whether the lead is the run that was opened, rather than `policy`."""
        self.overlays: list[str] = [OPTIMUM]
        self._refusal = ""
        self._runs: dict[str, Run] = {}
        self._errors: dict[str, str] = {}
        """Why a policy has no run, by name. It is tried again when it is chosen again, or reloaded."""
        self._solution: Solution | None = None
        self._playing: str | None = None
        self._play = Job(self)
        self._play.done.connect(self._played)
        self._play.reported.connect(self.progressed)
        self._play.failed.connect(self._failed)
        self._solve = Job(self)
        self._solve.done.connect(self._solved)
        self._solve.reported.connect(self._improved)
        self._solve.failed.connect(self.refuse)
        policies.loaded.connect(self._forget)

    @property
    def lead(self) -> Run | None:
        """The run whose fate the fires show, once it has been played."""
        return self._runs.get(self._lead_name)

    @property
    def others(self) -> list[Run]:
        """The runs laid over the lead. The optimum is first, to keep its style as policies come and go."""
        runs = [self._runs[name] for name in self._rivals if name in self._runs]
        if self.solution and OPTIMUM in self.overlays:
            runs.insert(0, self.solution.run)
        return runs

    @property
    def solution(self) -> Solution | None:
        """The best route found. Never one that a run beside it beats: the search then starts again."""
        best = self._solution
        slack = 1 + 1e-9  # the same weights, added in another order
        beaten = best and any(run.served_weight > best.weight * slack for run in self._runs.values())
        return None if beaten else best

    @property
    def problem(self) -> str:
        """Why something that was asked for is not shown; empty if all is."""
        errors = (self._errors[name] for name in (self._lead_name, *self._rivals) if name in self._errors)
        return self._refusal or next(errors, "")

    @property
    def file_has_failed(self) -> bool:
        """Whether a policy that should be shown is from a user's file, and did not finish."""
        failed = [name or self.policy for name in (self._lead_name, *self._rivals) if name in self._errors]
        return any(isinstance(self.policies.entries.get(name), FilePolicy) for name in failed)

    @property
    def playing(self) -> bool:
        """Whether a policy is being run."""
        return self._play.busy

    @property
    def solving(self) -> bool:
        """Whether the optimum is being searched for."""
        return self._solve.busy

    def show(self, source: Source, policy: str | None = None) -> None:
        """Start afresh on other fires. A run is shown as it was played."""
        self.source = source
        if isinstance(source, Scenario) and not self._has_chosen:
            self.policy = FOR_A_TEAM if len(source.crews) > 1 else FOR_ONE_CREW
        self.policy = policy or self.policy
        self.recorded = isinstance(source, Run)
        self._runs = {OWN: source} if isinstance(source, Run) else {}
        self._errors.clear()
        self._solution = None
        self._playing = None
        self._play.cancel()
        self._solve.cancel()
        self._carry_on()

    def choose(self, name: str) -> None:
        """Let this policy lead, or with `OWN`, the run that was opened."""
        self._has_chosen = True
        if isinstance(self.source, AdversarySource):
            self.show(self.source, name)  # the adversary answers each policy with other fires
            return
        self.recorded = name == OWN
        self.policy = name or self.policy
        self._errors.pop(name, None)
        self._carry_on()

    def lay_over(self, names: Sequence[str]) -> None:
        """Show the runs of these policies, or the optimum, over the lead."""
        for name in set(names) - set(self.overlays):
            self._errors.pop(name, None)
        self.overlays = list(names)
        self._carry_on()

    def duellist(self) -> str:
        """The policy that would face an adversary. Raises InputError if the lead cannot be played again."""
        if not (self.recorded and isinstance(self.source, Run)):
            return self.policy
        driver = self.source.driver
        # A file never has code run: only ours will do, or what the user has loaded.
        loaded = [entry.name for entry in self.policies.own if isinstance(entry, FilePolicy)]
        if driver.kind != "policy":
            raise InputError(
                "no policy played this run, so an adversary has nothing to answer. Choose a policy first."
            )
        if driver.name not in (*POLICIES, *loaded):
            raise InputError(
                f"this run was played by “{driver_title(driver)}”, whose code a run does not hold. "
                "Use File > Load a policy, or choose a policy first."
            )
        return driver.name

    def search(self, seconds: float = SECONDS) -> None:
        """Search for the optimum, starting from the best run known."""
        if self.lead is None:
            return
        scenario = self.lead.scenario
        starts = list(self._runs.values())
        if self._solution:
            starts.append(self._solution.run)
        self._solve.process = len(scenario.fires) > QUICK_TO_SOLVE or len(scenario.crews) > 1
        self._solve.start(solve, scenario, seconds, starts, report_as="report")
        self.changed.emit()

    def stop(self) -> None:
        """Stop all work, and keep what has been found."""
        self._play.cancel()
        self._solve.cancel()
        self._playing = None
        self.overlays = [name for name in self.overlays if name == OPTIMUM or name in self._runs]
        self._refusal = "" if self.lead else "Stopped. Choose a policy to start again."
        self.changed.emit()

    def refuse(self, why: str) -> None:
        """Say why a request was not carried out. What is shown stays."""
        self._refusal = why[:1].upper() + why[1:]
        self.changed.emit()

    @property
    def _lead_name(self) -> str:
        return OWN if self.recorded or isinstance(self.source, AdversarySource) else self.policy

    @property
    def _rivals(self) -> list[str]:
        return [name for name in self.overlays if name != OPTIMUM and (self.recorded or name != self.policy)]

    def _carry_on(self) -> None:
        """Start on the next run that is missing, and on the optimum."""
        self._refusal = ""
        wanted = [self._lead_name]
        if self._lead_name not in self._errors:
            wanted += [name for name in self._rivals if name not in self._errors]
        missing = next((name for name in wanted if name not in (*self._runs, *self._errors)), None)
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
        name = name or self.policy
        # A name that a reloaded file no longer has is left for the job to refuse.
        policy = self.policies.entries.get(name, name)
        own = name not in POLICIES  # which may hang or crash
        if isinstance(source, AdversarySource):
            self._play.process = own or source.n > QUICK_TO_PLAY
            self._play.start(duel, source.adversary, policy, source.n, source.delay, source.ground)
        elif source is not None:
            scenario = source.scenario if isinstance(source, Run) else source
            searches = name == "lookahead" or len(scenario.crews) > 1
            self._play.process = own or len(scenario.fires) > (QUICK_TO_SOLVE if searches else QUICK_TO_PLAY)
            self._play.start(run_policy, scenario, policy, report_as="progress")

    def _forget(self) -> None:
        """Code has been loaded, so whatever a user's policy did is out of date."""
        if self.source is None:
            return
        if isinstance(self.source, AdversarySource) and self.policy not in POLICIES:
            self.show(self.source)
            return
        kept = (OWN, *POLICIES)
        self._runs = {name: run for name, run in self._runs.items() if name in kept}
        self._errors = {name: error for name, error in self._errors.items() if name in kept}
        self.overlays = [name for name in self.overlays if name in (OPTIMUM, *self.policies.entries)]
        if self._playing not in kept:
            self._playing = None
            self._play.cancel()
        self._carry_on()

    def _played(self, run: Run) -> None:
        if self._playing is not None:
            self._runs[self._playing] = run
        self._carry_on()

    def _failed(self, why: str) -> None:
        if self._playing is None:
            return
        name = self._playing or self.policy
        if name in POLICIES:
            self._errors[self._playing] = why[:1].upper() + why[1:]
        else:
            self._errors[self._playing] = f"“{driver_title(Driver(name))}” did not finish. {why}"
        self._carry_on()

    def _improved(self, news: tuple[float, Solution | None]) -> None:
        share, solution = news
        if not self.playing:
            self.progressed.emit(share)
        if solution is not None:
            self._solution = solution
            self.changed.emit()

    def _solved(self, solution: Solution) -> None:
        refusal = self._refusal
        self._solution = solution
        self._carry_on()
        if refusal:
            self.refuse(refusal)  # the user has not had a say since
