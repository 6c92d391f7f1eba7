"""Beside the map: the score, the open fires, advice, and the trainee's reasons."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QWidget

from optiwind_desktop.drawing.core.crews import short_names
from optiwind_desktop.game import Run
from optiwind_desktop.text.lists import format_few
from optiwind_desktop.text.numbers import format_number, pluralise
from optiwind_desktop.training.aids.briefing import has_priorities
from optiwind_desktop.training.aids.fire_list import OpenFireRows
from optiwind_desktop.training.aids.hints import hint
from optiwind_desktop.training.aids.narration import OrderPreview, order_in_force
from optiwind_desktop.training.playing.setup import OPPONENTS, Assistance
from optiwind_desktop.training.playing.turns import too_late
from optiwind_desktop.ui.widgets.basic import Banner, TextRole, column, combo, label, row, set_role
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE
from optiwind_desktop.ui.workspaces.train.fire_list import FireList
from optiwind_desktop.ui.workspaces.train.reasons import Reasons
from optiwind_desktop.ui.workspaces.train.session import Session

LINE = 18


class ExercisePanel(QWidget):
    """The panel at the right of an exercise. A lone crew's order is here too, since it has no board."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        now = session.exercise.situation
        self._hinting = Job(self)
        self.score = label(role="title")
        self.tally = label(role="muted")
        self.order = fixed_lines(2, "strong")
        self.preview = fixed_lines(4 if now.team or now.rules.on_scene else 3)
        crews = now.rules.crews
        names = {crew.id: name for crew, name in zip(crews, short_names(crews), strict=True)}
        listing = OpenFireRows(now, session.aided, has_priorities(session.setup.scenario), names)
        self.fires = FireList(listing)
        self.sorting = combo("Order of the list", ((text, key) for key, text in listing.sortings.items()))
        self.sorting.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.hint = Banner()
        self.hint.setFixedHeight(3 * LINE + 2 * NEAR + 2)
        self._hinting.done.connect(lambda text: self.hint.say(f"Hint: {text}"))
        self.reasons = Reasons(session)
        lone_order = [] if now.team else [column(label("ORDER", "section"), self.order, gap=0)]
        self.setLayout(
            column(
                column(self.score, self.tally, gap=0),
                *lone_order,
                row(label("OPEN FIRES", "section"), None, self.sorting),
                (self.fires, 1),
                self.preview,
                self.hint,
                self.reasons,
                gap=NEAR,
                margin=(WIDE, GAP),
            )
        )
        self.preview.setVisible(session.aided)
        self.hint.say("Hint: …" if session.setup.assistance is Assistance.HINTS else "")

    def show_moment(self, preview: OrderPreview | None) -> None:
        """Show all that changes with the clock or the pointer."""
        session = self._session
        selection = session.selection
        now = session.exercise.situation
        run = session.exercise.run
        self.score.setText(f"{run.scenario.units.amount(run.served_weight)} saved")
        self.tally.setText(score_line(run, session.opponent_run))
        if not now.team:
            late = too_late(now, session.exercise.plan_of()) if session.aided else []
            self.order.setText(
                f"This order is too late for {format_few(late)}" if late else order_in_force(now)
            )
            set_role(self.order, "error" if late else "strong")
        costs = preview.costs if preview and selection.pointing else ()
        self.fires.show_fires(now, self.sorting.currentData(), selection.crew, costs)
        self.fires.select(selection.fire or selection.pointed_fire)
        self.preview.setText(preview.sentence if preview else self._in_place_of_a_preview())
        set_role(self.preview, "" if preview else "muted")

    def show_event(self) -> None:
        """Show all that changes only with an order or an event."""
        if self._session.setup.assistance is Assistance.HINTS:
            self._hinting.start(hint, self._session.exercise.situation)
        self.reasons.show_orders()

    def _in_place_of_a_preview(self) -> str:
        if self._session.selection.fire_in_view is not None:
            return "This fire is in the queue. Shift-click it to take it out."
        if self._session.exercise.situation.open:
            return "Point at a fire to see the route, and what it would cost."
        return ""


def score_line(run: Run, opponent: Run | None) -> str:
    """The count of fires saved, and the opponent's score."""
    line = f"{len(run.services)} of {pluralise(len(run.fires), 'fire')} reached"
    if opponent is None:
        return line
    return f"{line}  ·  {OPPONENTS[opponent.driver.name]}: {format_number(opponent.served_weight)} saved"


def fixed_lines(count: int, role: TextRole = "") -> QLabel:
    """A label of a fixed height, so that what is under the pointer stays where it is."""
    text = label(role=role, wrap=True)
    text.setFixedHeight(count * LINE + 2)
    text.setAlignment(Qt.AlignmentFlag.AlignTop)
    return text
