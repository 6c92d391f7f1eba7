"""What has just happened in an exercise, and what the trainee can do about it."""

from typing import NamedTuple

from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.territory import Number
from optiwind_desktop.text.access import access_text
from optiwind_desktop.text.lists import format_few, format_list
from optiwind_desktop.training.aids.narration import timing, work_text
from optiwind_desktop.training.playing import turns
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.clock import Clock
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.selection import Selection
from optiwind_desktop.training.playing.setup import OPPONENTS, Assistance

FRESH_SECONDS = 4
"""For how long a running clock keeps an event in the news."""

ENDINGS = {
    None: "Every fire has been saved or lost.",
    Ending.TIME_CALLED: "The instructor has called time.",
    Ending.STOPPED_EARLY: "It was stopped before the end of the day.",
}


class News(NamedTuple):
    """A headline, a line of advice, and the name of a colour in the theme."""

    headline: str
    detail: str
    tone: str = "accent"


class NewsDesk:
    """The news of one exercise, as it stands whenever it is asked."""

    def __init__(self, exercise: Exercise, clock: Clock, selection: Selection) -> None:
        self._exercise = exercise
        self._clock = clock
        self._selection = selection

    def fresh_fires(self) -> list[ReleasedFire]:
        """The open fires that are still news, oldest first."""
        return [fire for fire in self._exercise.situation.open if self._is_recent(fire.release)]

    def latest(self) -> News:
        """The one thing that most needs saying."""
        exercise = self._exercise
        if exercise.finished:
            detail = ENDINGS[exercise.ending]
            if exercise.setup.opponent:
                detail += f" The {OPPONENTS[exercise.setup.opponent]}’s routes are dashed."
            return News("The exercise is over", detail, "muted")
        if (half_given := self._order_half_given()) is not None:
            return half_given
        if self._clock.paused_by_instructor:
            return News("Paused by the instructor", "You can still look, and give orders.", "warning")
        fresh = self.fresh_fires()
        if len(fresh) > 1:
            return News(f"New fires: {format_few(fresh[::-1])}", self._advice(), "open")
        if fresh:
            return self._new_fire(fresh[0])
        if not self._clock.running and exercise.last_chances:
            return News(
                f"Last chance to leave for {format_few(exercise.last_chances)}", self._advice(), "warning"
            )
        return self._work() or self._quiet()

    def _order_half_given(self) -> News | None:
        selection = self._selection
        if selection.refusal:
            return News("That order was not given", selection.refusal, "danger")
        if selection.crosshair is not None:
            return News(
                "Choose where to wait", "Arrows move the crosshair. Enter sends the crew; Escape cancels."
            )
        if selection.fire is not None:
            advice = "Click a crew, or press its number. With Shift, the fire joins its queue."
            return News(f"Which crew for {selection.fire_in_view}?", advice)
        if selection.several_crews and selection.crew is not None:
            crew = self._exercise.rules.of(selection.crew).crew
            return News(
                f"Where to, for {crew}?", "Click a fire, or the ground to wait there. Escape cancels."
            )
        return None

    def _new_fire(self, fire: ReleasedFire) -> News:
        headline = f"New fire: {fire.label}, {fire.priority}" if fire.priority else f"New fire: {fire}"
        sentences = [self._bearing(fire), work_text(self._exercise.situation, fire), self._advice()]
        return News(headline, " ".join(filter(None, sentences)), "open")

    def _bearing(self, fire: ReleasedFire) -> str:
        now = self._exercise.situation
        if self._exercise.setup.assistance is Assistance.NONE:
            return access_text(fire.access)
        if now.team and not now.arrivals(fire)[0].serves:
            return "No crew can be there in time."
        if now.team:
            return access_text(fire.access)
        if self._exercise.setup.contest is None or now.target is None:
            return timing(now, fire)
        # The map cannot show so small a gap, and it is what the choice is about.
        short = now.rules.units.distance(now.rules.territory.distance(now.place, now.target.fire.at))
        return f"The crew is {short} short of {now.target.fire}. Keep going, or turn?"

    def _work(self) -> News | None:
        now = self._exercise.situation
        if not now.served:
            return None
        if not now.team and now.free_at > now.time:
            until = now.rules.units.clock(now.free_at)
            return News(f"At work on {now.served[-1].fire} until {until}", self._advice(), "served")
        ended = [each.fire for each in now.served[-len(now.crews) :] if self._is_recent(each.end)]
        return News(f"Saved: {format_few(ended)}", self._advice(), "served") if ended else None

    def _quiet(self) -> News:
        exercise = self._exercise
        advice = self._advice()
        if self._clock.running and not exercise.situation.team and exercise.plan_of():
            return News(f"On the way to {exercise.plan_of()[0]}", advice)
        if self._clock.running:
            return News("Watching for the next report", advice)
        if exercise.time == exercise.setup.start.time:
            return News("You have the controls", advice)
        return News("Your move" if self._clock.by_turns else "Paused", advice)

    def _advice(self) -> str:
        exercise = self._exercise
        now = exercise.situation
        if now.team:
            return self._advice_for_several_crews()
        if self._clock.running:
            return "Click a fire to send the crew." if now.options and not exercise.plan_of() else ""
        if exercise.plan_of():
            return (
                "Press Space to go on." if exercise.ordered else "Change the order, or press Space to go on."
            )
        if now.options:
            return "Click a fire, then press Space to go on."
        return "Click the ground to wait there, or press Space to go on."

    def _advice_for_several_crews(self) -> str:
        now = self._exercise.situation
        free = format_list([crew for crew in now.crews if turns.is_waiting(now, crew)], 3)
        sentences = [f"Free: {free}."] if free else []
        if now.open and not now.served and not now.claims:
            sentences = ["Click a fire and then a crew, or drag one onto the other."]
        if not self._clock.running:
            sentences.append("Press Space to go on.")
        return " ".join(sentences)

    def _is_recent(self, time: Number) -> bool:
        tolerance = self._exercise.rules.tolerance
        lasts = 0 if self._clock.by_turns else FRESH_SECONDS * self._clock.rate
        return -tolerance <= self._exercise.time - time <= lasts + tolerance
