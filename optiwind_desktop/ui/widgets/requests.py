"""What one workspace may ask of another, through `shell.go(request)`. No workspace imports another."""

from dataclasses import dataclass
from pathlib import Path
from typing import ClassVar

from optiwind_desktop.game import Run, Scenario
from optiwind_desktop.territory import Number


class Request:
    """Something for a workspace to do. `workspace` names the one that answers it."""

    workspace: ClassVar[str]


@dataclass(frozen=True)
class ShowRun(Request):
    """Replay a run as it happened. The open scenario is left alone."""

    workspace = "replay"
    run: Run


@dataclass(frozen=True)
class ShowDay(Request):
    """Replay a policy on a day that need not be the open scenario."""

    workspace = "replay"
    scenario: Scenario
    policy: str


@dataclass(frozen=True)
class ShowDuel(Request):
    """Replay a policy against an adversary on the paper's segment. `delay` is the paper's T."""

    workspace = "replay"
    adversary: str
    policy: str
    n: int
    delay: Number


@dataclass(frozen=True)
class TrainOn(Request):
    """Set up an exercise on a day."""

    workspace = "train"
    scenario: Scenario


@dataclass(frozen=True)
class OpenExercise(Request):
    """Open a file that a trainer has handed out."""

    workspace = "train"
    path: Path


@dataclass(frozen=True)
class ResumeExercise(Request):
    """Go on with the latest exercise that was left unfinished."""

    workspace = "train"


@dataclass(frozen=True)
class TakeLesson(Request):
    """Open a lesson's briefing."""

    workspace = "train"
    name: str


@dataclass(frozen=True)
class FaceAdversary(Request):
    """Take the controls against an adversary. `delay` is the paper's T; `on` lends its territory."""

    workspace = "train"
    adversary: str
    n: int
    delay: Number
    on: Scenario | None = None


@dataclass(frozen=True)
class TryAgain(Request):
    """Take the controls of a run at an instant, with its future hidden."""

    workspace = "train"
    run: Run
    time: Number


@dataclass(frozen=True)
class Debrief(Request):
    """Grade a run."""

    workspace = "debrief"
    run: Run


@dataclass(frozen=True)
class ShowClass(Request):
    """Grade a folder of runs."""

    workspace = "debrief"
    folder: Path


@dataclass(frozen=True)
class ReadProof(Request):
    """Open a proof at its start."""

    workspace = "proofs"
    name: str


@dataclass(frozen=True)
class ExplainAdversary(Request):
    """Open the proof that plays an adversary. `delay` is the paper's T."""

    workspace = "proofs"
    adversary: str
    n: int
    delay: Number


@dataclass(frozen=True)
class PlayAdversary(Request):
    """Release the fires by hand, against a policy. What is left out stays as it was last time."""

    workspace = "adversary"
    policy: str = ""
    n: int | None = None
    delay: Number | None = None
