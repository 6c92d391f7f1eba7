"""A run as a trainee without aids may see it."""

from dataclasses import fields

from optiwind_desktop.game import ReleasedFire, Run
from optiwind_desktop.territory import Number


class _Unaided(Run):
    def no_return(self, fire: ReleasedFire) -> Number | None:
        return super().no_return(fire) if fire.deadline < self.end else None


def unaided(run: Run) -> Run:
    """Until its window closes, a fire looks open even when it is out of reach: judging that is the test."""
    return run if run.finished else _Unaided(*(getattr(run, field.name) for field in fields(run)))
