"""The page on which the reader releases the fires, and a policy answers each at once."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QSpinBox

from optiwind_desktop.adversaries.by_hand import MOST_FIRES, HandMadeDay, Reply, reply_to, reply_to_strongest
from optiwind_desktop.errors import InputError
from optiwind_desktop.policies.catalogue import POLICIES, Entry
from optiwind_desktop.territory import Number
from optiwind_desktop.ui.widgets.basic import button, column, combo, framed, label, row, tool
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.requests import PlayAdversary, Request, ShowRun
from optiwind_desktop.ui.widgets.theme import GAP, NEAR
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.workspaces.adversary.day_view import DayView
from optiwind_desktop.ui.workspaces.adversary.fire_form import ExactField, FireForm, NextFire
from optiwind_desktop.ui.workspaces.adversary.panel import ReplyPanel

TIME_STEP = Fraction(1, 20)
PLACE_STEP = Fraction(1, 10)
WEIGHT_STEP = Fraction(1, 10)
LAST_MOMENT = Fraction(1, 100)
"""How far short of its target the crew is, at the moment that is offered for the next fire."""


class AdversaryWorkspace(Workspace):
    """Plays a policy against a hand-made day. Every change plays the day again from its start."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.name_subject("Play the adversary")
        self.day = HandMadeDay(3, Fraction(1, 2))
        self.reply: Reply | None = None
        self.policy = combo("Policy")
        self.n = QSpinBox(minimum=1, maximum=MOST_FIRES)
        self.n.setKeyboardTracking(False)
        self.n.setAccessibleName("Most fires")
        self.delay = ExactField("Delay", 64)
        self.delay.setToolTip("The least time between two fires, where a crossing takes 2.")
        self.with_hindsight = QCheckBox("Show hindsight's route")
        self.with_hindsight.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.view = DayView()
        self.form = FireForm()
        self.problem = label(role="error", wrap=True)
        # A user's policy may hang or crash, so it never runs in the window's own process.
        self._in_thread = Job(self)
        self._in_process = Job(self, process=True)
        self._jobs = (self._in_thread, self._in_process)
        self._taken_back: NextFire | None = None
        self._lay_out()
        self._list_policies("gr0")
        self._connect()
        self._start_again()

    @property
    def busy(self) -> bool:
        """Whether the policy's answer is still awaited."""
        return any(job.busy for job in self._jobs)

    def enter(self, request: Request | None) -> None:
        if isinstance(request, PlayAdversary):
            self._list_policies(request.policy or self.policy.currentData())
            n = min(request.n or self.day.n, MOST_FIRES)
            if request.n and request.n > n:
                self.shell.notify(f"By hand, a day has at most {MOST_FIRES} fires.")
            delay = self.day.delay if request.delay is None else Fraction(request.delay)
            if (n, delay) != (self.day.n, self.day.delay):
                self.day = HandMadeDay(n, delay)
            self._ask(reply_to)
        self.view.setFocus()

    def use_policy(self, name: str) -> None:
        self._list_policies(name)
        self._ask(reply_to)

    def export(self) -> None:
        self.shell.notify("Open the run in Replay, which has its pictures to export.")

    def _lay_out(self) -> None:
        add = self.command
        aim = self._add_to_diagram
        self._release = aim("&Release the fire", self._release_fire, "Return", "Enter")
        self._back = add("Step &back", self._step_back, "Backspace", icon="undo")
        self._again = add("Start &again", self._start_again, "Home", icon="again")
        self.separate()
        aim("A little later", partial(self._nudge, time=TIME_STEP), "Right")
        aim("A little sooner", partial(self._nudge, time=-TIME_STEP), "Left")
        aim("Towards +1", partial(self._nudge, place=PLACE_STEP), "Up")
        aim("Towards −1", partial(self._nudge, place=-PLACE_STEP), "Down")
        add("Heavier", partial(self._nudge, weight=WEIGHT_STEP), "+", "=")
        add("Lighter", partial(self._nudge, weight=-WEIGHT_STEP), "-")
        self.separate()
        add("Show or hide &hindsight's route", self.with_hindsight.toggle, "H")
        strongest = add("Show the &strongest adversary", partial(self._ask, reply_to_strongest), "S")
        self._replay = add("&Open in Replay", self._open_in_replay, "Ctrl+R")
        self.release = button("Release", self._release.trigger, "primary", "fire")
        self.replay = button("Open in Replay", self._replay.trigger)
        self.panel = ReplyPanel(button("Show the strongest adversary", strongest.trigger), self.replay)
        rules = label("Most fires", "muted"), self.n, GAP, label("Delay", "muted"), self.delay
        self.to_proofs = button("Go to the proofs", lambda: self.shell.go("proofs"), "quiet")
        steps = tool(self._back, with_text=True), tool(self._again, with_text=True), self.to_proofs
        bar = row(label("Against", "muted"), self.policy, GAP, *rules, GAP, self.with_hindsight, None, *steps)
        bar.setContentsMargins(GAP, NEAR, GAP, NEAR)
        foot = column(self.problem, row(self.form, None, self.release), margin=(GAP, NEAR))
        stage = column((self.view, 1), framed(foot, "foot"), gap=0)
        self.setLayout(column(framed(bar, "bar"), (row((stage, 1), self.panel, gap=0), 1), gap=0))

    def _add_to_diagram(self, text: str, run: Callable[[], object], *keys: str) -> QAction:
        """A command whose keys work only in the diagram, since the fields have their own use for them."""
        action = self.command(text, run, *keys)
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.view.addAction(action)
        return action

    def _connect(self) -> None:
        for job in self._jobs:
            job.done.connect(self._show_reply)
            job.failed.connect(self._show_failure)
        self.shell.policies.changed.connect(lambda: self.use_policy(self.policy.currentData()))
        self.policy.activated.connect(lambda: self._ask(reply_to))
        self.policy.activated.connect(self.view.setFocus)
        self.n.valueChanged.connect(self._change_rules)
        self.delay.editingFinished.connect(self._change_rules)
        self.delay.returnPressed.connect(self.view.setFocus)
        self.with_hindsight.toggled.connect(self._show_next_fire)
        self.form.edited.connect(self._show_next_fire)
        self.form.entered.connect(self._release_fire)
        self.view.aimed.connect(self._aim)
        self.view.fired.connect(self._release_fire)
        self.view.wheeled.connect(lambda turns: self._nudge(weight=turns * WEIGHT_STEP))

    def _list_policies(self, chosen: str) -> None:
        self.policy.clear()
        for name, entry in self.shell.policies.entries.items():
            self.policy.addItem(entry.title, name)
        self.policy.setCurrentIndex(max(self.policy.findData(chosen), 0))

    def _ask(self, work: Callable[[HandMadeDay, Entry], Reply]) -> None:
        """Have the chosen policy play, in place of any answer that is still awaited."""
        entry = self.shell.policies.entries[self.policy.currentData()]
        for awaited in self._jobs:
            awaited.cancel()
        job = self._in_thread if entry.name in POLICIES else self._in_process
        job.start(work, self.day, entry)
        self.reply = None
        self.panel.rule.setText(f"{entry.title}: {entry.summary}")
        self.n.blockSignals(True)
        self.n.setValue(self.day.n)
        self.n.blockSignals(False)
        self.delay.show_value(self.day.delay)
        if entry.name not in POLICIES:
            self.panel.verdict.say(f"Waiting for “{entry.title}” to answer…")
        self._show_controls()

    def _show_reply(self, reply: Reply) -> None:
        self.day = reply.day
        self.reply = reply
        self.view.reply = reply
        self.panel.show_reply(reply)
        self.view.setAccessibleDescription(f"{self.panel.reason.text()} {self.panel.verdict.label.text()}")
        target, arrival = reply.arrival() or (None, None)
        self.form.count_back_from(arrival, target.label if target else "")
        self.form.show_fire(self._taken_back or _suggested(reply))
        self._taken_back = None
        self._show_next_fire()

    def _show_failure(self, why: str) -> None:
        self.panel.show_failure(why)
        self.view.reply = None
        self.view.update()
        self._show_controls()

    def _show_next_fire(self) -> None:
        """Draw the fire that the form holds, or say which rule it would break."""
        self.view.next_fire = None
        self.problem.clear()
        if not self.day.is_full:
            try:
                fire = self.form.fire()
                self.day.with_fire(*fire)
                self.view.next_fire = fire
            except InputError as error:
                self.problem.setText(f"This fire cannot come: {error}.")
        self.view.with_hindsight = self.with_hindsight.isChecked()
        self.view.update()
        self._show_controls()

    def _show_controls(self) -> None:
        self._release.setEnabled(self.reply is not None and self.view.next_fire is not None)
        self.release.setEnabled(self._release.isEnabled())
        self.problem.setVisible(bool(self.problem.text()))
        if self.day.is_full and self.form.isAncestorOf(self.focusWidget()):
            self.view.setFocus()
        self.form.setEnabled(not self.day.is_full)
        self._back.setEnabled(bool(self.day.fires))
        self._again.setEnabled(bool(self.day.fires))
        self._replay.setEnabled(self.reply is not None and bool(self.day.fires))
        self.replay.setEnabled(self._replay.isEnabled())

    def _aim(self, place: Number, time: Number) -> None:
        if self.day.is_full:
            return
        try:
            weight = self.form.weight.value()
        except InputError:
            return  # the line over the form says so
        self.form.show_fire(NextFire(place, time, weight))
        self._show_next_fire()

    def _nudge(self, place: Number = 0, time: Number = 0, weight: Number = 0) -> None:
        fire = self.view.next_fire
        if fire is not None:
            self.form.show_fire(
                NextFire(
                    min(max(fire.place + place, -1), 1),
                    max(fire.time + time, self.day.earliest),
                    max(fire.weight + weight, min(fire.weight, WEIGHT_STEP)),
                )
            )
            self._show_next_fire()

    def _release_fire(self) -> None:
        if self.reply is not None and self.view.next_fire is not None:
            self.day = self.day.with_fire(*self.view.next_fire)
            self._ask(reply_to)

    def _step_back(self) -> None:
        """Take the last fire back into the form, to be changed and released again."""
        last = self.day.fires[-1]
        self._taken_back = NextFire(last.at, last.time, last.weight)
        self.day = self.day.without_last()
        self._ask(reply_to)

    def _start_again(self) -> None:
        self.day = HandMadeDay(self.day.n, self.day.delay)
        self._ask(reply_to)

    def _change_rules(self) -> None:
        """Under another n or T, keep the fires for as long as they are lawful."""
        try:
            day = HandMadeDay(self.n.value(), Fraction(self.delay.value()))
        except InputError as error:
            self.shell.notify(f"The delay stays as it was: {error}.")
            self.delay.show_value(self.day.delay)
            return
        if (day.n, day.delay) == (self.day.n, self.day.delay):
            return
        try:
            for fire in self.day.fires:
                day = day.with_fire(fire.at, fire.time, fire.weight)
        except InputError:
            self.shell.notify(f"The fires from f{len(day.fires) + 1} on no longer fit, and are taken back.")
        self.day = day
        self._ask(reply_to)

    def _open_in_replay(self) -> None:
        if self.reply is not None:
            self.shell.go(ShowRun(self.reply.run))


def _suggested(reply: Reply) -> NextFire:
    """The paper's usual move: behind the crew, just before it arrives, and as heavy as the last fire."""
    if not reply.day.fires:
        return NextFire(Fraction(-1), Fraction(1), Fraction(1))
    last = reply.day.fires[-1]
    time = reply.day.earliest
    ahead = reply.run.path.place_at(time)
    if arrival := reply.arrival():
        ahead = arrival[0].at
        time = max(time, arrival[1] - LAST_MOMENT)
    return NextFire(Fraction(-1 if ahead > 0 else 1), time, last.weight)
