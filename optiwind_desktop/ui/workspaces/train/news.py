"""The strip above the map, which says what has just happened and what to do about it."""

from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from optiwind_desktop.drawing.core.canvas import Canvas, Frame, blend, brush, pen
from optiwind_desktop.drawing.core.fonts import BODY, LEAD, elided
from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.training.aids.narration import listed, timing
from optiwind_desktop.training.playing.setup import Assistance
from optiwind_desktop.ui.widgets.theme import WIDE, look
from optiwind_desktop.ui.workspaces.train.session import Session

FRESH_SECONDS = 4
"""For how long a running clock keeps an event in the news."""
HEIGHT = 58


class News(NamedTuple):
    headline: str
    detail: str
    tone: str = "accent"
    """One of the theme's colours. That of an open fire fills the whole strip."""


def fresh_fires(session: Session) -> list[ReleasedFire]:
    return [fire for fire in session.exercise.situation.open if _recent(session, float(fire.release))]


def news(session: Session) -> News:
    exercise = session.exercise
    now, units = exercise.situation, session.setup.scenario.units
    if exercise.finished:
        return News("The exercise is over", "Every fire has been saved or lost.", "muted")
    if session.clock.paused_by_instructor:
        return News("Paused by the instructor", "You can still look, and give orders.", "warning")
    advice = _advice(session)
    if fresh := fresh_fires(session):
        if len(fresh) > 1:
            return News(f"New fires: {listed(fresh[::-1])}", advice, "open")
        return News(f"New fire: {fresh[0]}", f"{_bearing(session, fresh[0])} {advice}".strip(), "open")
    if now.free_at > now.time:
        return News(f"At work on {now.served[-1].fire} until {units.clock(now.free_at)}", advice, "served")
    if now.served and _recent(session, float(now.served[-1].end)):
        return News(f"Saved: {now.served[-1].fire}", advice, "served")
    if session.running:
        return News(
            f"On the way to {exercise.plan_of()[0]}"
            if exercise.plan_of()
            else "Watching for the next report",
            advice,
        )
    if exercise.last_chances:
        return News(f"Last chance to leave for {listed(exercise.last_chances)}", advice, "warning")
    if exercise.time == session.setup.start.time:
        return News("You have the controls", advice)
    return News("Your move" if session.clock.by_turns else "Paused", advice)


def _bearing(session: Session, fire: ReleasedFire) -> str:
    now = session.exercise.situation
    if session.setup.assistance is Assistance.NONE:
        return ""
    if session.setup.contest is None or now.target is None:
        return timing(now, fire)
    # The map cannot show so small a gap, and it is what the choice is about.
    short = now.rules.units.distance(now.rules.territory.distance(now.place, now.target.fire.at))
    return f"The crew is {short} short of {now.target.fire}. Keep going, or turn?"


def _recent(session: Session, time: float) -> bool:
    age = float(session.exercise.time) - time
    lasts = 0 if session.clock.by_turns else FRESH_SECONDS * session.clock.rate
    return age <= lasts + session.setup.scenario.rules.tolerance


def _advice(session: Session) -> str:
    exercise = session.exercise
    if session.running:
        return (
            "" if exercise.plan_of() or not exercise.situation.options else "Click a fire to send the crew."
        )
    go = "Space to go on"
    if exercise.plan_of():
        return f"Press {go}." if exercise.ordered else f"Change the order, or press {go}."
    if exercise.situation.options:
        return f"Click a fire, then press {go}."
    return f"Click the ground to wait there, or press {go}."


class NewsStrip(QWidget):
    """Painted, and of one height, so that the map never jumps under the pointer."""

    def __init__(self) -> None:
        super().__init__()
        self.news = News("", "")
        self.setFixedHeight(HEIGHT)

    def say(self, news: News) -> None:
        if news != self.news:
            self.news = news
            self.setAccessibleName(f"{news.headline}. {news.detail}")
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, (headline, detail, tone) = look.theme, self.news
        hue, room = getattr(theme, tone), self.width() - 2 * WIDE
        loud = tone == "open"
        # Dark lettering reads better than white on either theme's orange, once the light one is paled.
        fill = blend(hue, "#ffffff", 0.9 if theme.dark else 0.62) if loud else blend(hue, theme.paper, 0.11)
        ink = (theme.window if theme.dark else theme.ink) if loud else theme.ink
        with QPainter(self) as painter:
            canvas = Canvas(painter, theme, Frame(QRectF(self.rect())))
            painter.fillRect(self.rect(), brush(fill))
            canvas.line(2, 0, 2, HEIGHT, pen(hue, 4))
            top = 19 if detail else HEIGHT / 2
            canvas.text(WIDE, top, elided(headline, room, LEAD, True), ink, LEAD, bold=True)
            canvas.text(WIDE, 41, elided(detail, room, BODY), ink, BODY)
