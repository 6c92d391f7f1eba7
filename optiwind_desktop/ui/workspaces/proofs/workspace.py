"""Proofs: one step at a time, recomputed for the reader's n, T and choices."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QProgressBar, QPushButton

from optiwind_desktop.proofs.catalogue import PROOFS, find_proof, proof_behind
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.proof import Proof
from optiwind_desktop.proofs.framework.reading import Reading
from optiwind_desktop.theory.games import KEEP, TURN
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import button, column, framed, label, row, set_role, tool
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.requests import ExplainAdversary, FaceAdversary, ReadProof, Request
from optiwind_desktop.ui.widgets.theme import GAP, NEAR
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.workspaces.proofs.outline import Outline
from optiwind_desktop.ui.workspaces.proofs.slide import Slide
from optiwind_desktop.ui.workspaces.proofs.values import Values

NUDGE = 1.05
"""What one press of a key multiplies a weight by."""


def _work_out(kind: type[Proof], n: int, delay: Fraction) -> Reading:
    return Reading(kind(n, delay))


class ProofsWorkspace(Workspace):
    """The page that steps through a proof."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.reading = Reading(next(iter(PROOFS.values()))())
        self.values, self.outline, self.slide = (
            Values(self.reading.proof),
            Outline(),
            Slide(self.reading.step),
        )
        self.loading, self.writing = Job(self), Job(self)
        self._followers: list[tuple[QAction, QPushButton]] = []
        self._add_commands()
        self._lay_out()
        self.values.changed.connect(self._load)
        self.values.held.connect(shell.notify)
        self.values.entered.connect(self.slide.setFocus)
        self.outline.jumped.connect(self.go_to)
        self.outline.tree.picked.connect(lambda moves: self._do(self.reading.go_to_case, moves))
        self.slide.weighed.connect(self._weigh)
        self.loading.done.connect(self._loaded)
        self.loading.failed.connect(shell.notify)
        self.loading.failed.connect(lambda: self.values.return_to(self.reading.proof))
        self.loading.busy_changed.connect(lambda: self._show_controls())
        self.writing.reported.connect(lambda share: self._progress.setValue(round(100 * share)))
        self.writing.done.connect(lambda pages: shell.notify(f"The handout is written: {pages} pages."))
        self.writing.failed.connect(lambda why: dialogs.complain(self, "The handout was not written.", why))
        self.writing.busy_changed.connect(lambda: self._show_controls())
        self._show(move=False)

    def enter(self, request: Request | None) -> None:
        self.window().installEventFilter(self)
        self._follow_window()
        match request:
            case ReadProof(name):
                self.values.pick(find_proof(name))
            case ExplainAdversary(adversary, n, delay):
                self._explain(adversary, n, Fraction(delay))

    def leave(self) -> None:
        self.window().removeEventFilter(self)
        self.slide.stop()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.WindowStateChange:
            self._follow_window()
        return False

    def go_to(self, index: int) -> None:
        if index != self.reading.index and 0 <= index < len(self.reading.steps):
            self._do(self.reading.go_to, index)

    def export(self) -> None:
        from optiwind_desktop.drawing.proofs.page import step_parts
        from optiwind_desktop.ui.dialogs.export.dialog import export_parts

        reading = self.reading
        export_parts(self, step_parts(reading.step), f"{reading.proof.name}-step-{reading.index + 1}")

    def write_handout(self) -> None:
        from optiwind_desktop.export.handout import save_handout

        proof = self.reading.proof
        if path := dialogs.choose_target(self, "Save a handout", f"{proof.name}.pdf", "PDF (*.pdf)"):
            self._progress.setValue(0)
            self.writing.start(save_handout, proof, path, self.reading.moves, report_as="progress")

    def _add_commands(self) -> None:
        add, values = self.command, self.values
        self._next = add("&Next step", lambda: self._step(1), "Right", "PgDown", "Space")
        self._back = add("&Previous step", lambda: self._step(-1), "Left", "PgUp")
        add("&First step", lambda: self.go_to(0), "Home")
        add("&Last step", lambda: self.go_to(len(self.reading.steps) - 1), "End")
        self._replay = add("&Replay the movement", self.slide.replay, "R", icon="again")
        self.separate()
        self._keep = add("&Keep going", lambda: self._do(self.reading.choose, KEEP), "K")
        self._turn = add("&Turn", lambda: self._do(self.reading.choose, TURN), "T")
        self._walk = add("Walk the &case tree", self._walk_tree, "C")
        self._switch = add("As printed, or corr&ected", lambda: self._print(not self.reading.printed), "E")
        self._beat = add("Try to &beat it", self._challenge, "B")
        self.separate()
        self._weighing = [
            add("Pick the next &weight", self._next_weight, "W"),
            add("Raise the weight", partial(self._nudge, NUDGE), "Up"),
            add("Lower the weight", partial(self._nudge, 1 / NUDGE), "Down"),
            add("Level the shares, or start again", self._level, "L"),
        ]
        self.separate()
        add("One more fire", lambda: values.set_n(values.n + 1), "+", "=")
        add("One fire fewer", lambda: values.set_n(values.n - 1), "-")
        add("Longer delay", partial(values.step_delay, 1), "]")
        add("Shorter delay", partial(values.step_delay, -1), "[")
        self._choose = add("Ch&oose a proof…", values.chooser.showPopup, "P")
        self._onward = add("Next proof", partial(values.step_proof, 1), "Ctrl+PgDown")
        add("Previous proof", partial(values.step_proof, -1), "Ctrl+PgUp")
        self.separate()
        self._present = add("Pre&sent", self._toggle_presenting, "F5", icon="screen")
        self._export = add("Export this step…", self.export, icon="picture")
        self._handout = add("Save a &handout…", self.write_handout, "Ctrl+P", icon="export")

    def _lay_out(self) -> None:
        self.beat = self._button("Try to beat it", self._beat)
        tools = tool(self._present, with_text=True), tool(self._export), tool(self._handout)
        self._bar = framed(row((self.values, 1), GAP, self.beat, *tools, margin=(GAP, NEAR)), "bar")
        self.keep, self.turn = (
            self._button("Keep going  (K)", self._keep),
            self._button("Turn  (T)", self._turn),
        )
        self.printed = button("As printed", lambda: self._print(True))
        self.corrected = button("Corrected", lambda: self._print(False))
        self.level = self._button("", self._weighing[-1])
        self._choices = framed(row(label("Your move:"), self.keep, self.turn))
        self._forms = framed(row(label("This step corrects the paper (E):"), self.printed, self.corrected))
        self._weights = framed(row(label("Drag a bar, or press W, ↑ and ↓", "muted"), self.level))
        self._progress = QProgressBar(textVisible=False)
        self._progress.setMaximumWidth(100)
        self._writing = framed(
            row(self._progress, button("Cancel the handout", self.writing.cancel, "quiet"))
        )
        self._status = label(role="muted", wrap=True)
        self._status.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._next_proof = button("Next proof", self._onward.trigger, "quiet")
        self._leave = button("Leave the presentation  (Esc)", self._toggle_presenting, "quiet")
        walking = self._button("Back", self._back, "previous"), self._button("Next", self._next, "next")
        contexts = self._choices, self._forms, self._weights
        rest = (self._status, 1), self._writing, self._next_proof, self._leave
        foot = framed(row(*walking, tool(self._replay), GAP, *contexts, *rest, margin=(GAP, NEAR)), "foot")
        stage = column((self.slide, 1), foot, gap=0)
        self.setLayout(column(self._bar, (row(self.outline, (stage, 1), gap=0), 1), gap=0))

    def _button(self, text: str, action: QAction, icon: str = "") -> QPushButton:
        widget = button(text, action.trigger, icon=icon)
        widget.setToolTip(action.toolTip())
        self._followers.append((action, widget))
        return widget

    def _load(self) -> None:
        self.loading.start(_work_out, self.values.kind, self.values.n, self.values.delay)

    def _loaded(self, reading: Reading) -> None:
        same = reading.proof.name == self.reading.proof.name
        if same:
            reading.resume(self.reading)
        self.reading, self.slide.selected = reading, 1
        self._show(move=not same)

    def _do(self, change: Callable[..., None], *arguments: object) -> None:
        change(*arguments)
        self._show(move=True)

    def _step(self, by: int) -> None:
        self.go_to(self.reading.index + by)

    def _print(self, printed: bool) -> None:
        self.reading.printed = printed
        self._show(move=False)
        self.slide.replay()

    def _walk_tree(self) -> None:
        """The same key goes into the tree and out again."""
        if self.outline.tree.hasFocus():
            self.slide.setFocus()
        else:
            self.outline.tree.setFocus()
            self._do(self.reading.go_to_case, self.reading.case or "")

    def _challenge(self) -> None:
        proof = self.reading.proof
        if proof.challenge is not None:
            self.shell.go(FaceAdversary(proof.challenge, proof.n, proof.delay, proof.ground))

    def _explain(self, adversary: str, n: int, delay: Fraction) -> None:
        """A reader who went from here to face it comes back to the same step."""
        proof = self.reading.proof
        if (proof.challenge, proof.n, proof.delay) != (adversary, n, delay):
            self.values.take(*proof_behind(adversary, n, delay))
            if (self.values.n, self.values.delay) != (n, delay):
                self.shell.notify(
                    f"The proof is shown for n = {self.values.n} and T = {format_value(self.values.delay)}."
                )

    def _weigh(self, index: int, value: float) -> None:
        if chart := self.reading.weights:
            self.reading.weigh([value if at == index else weight for at, weight in enumerate(chart.values)])
            self._show(move=False)

    def _nudge(self, factor: float) -> None:
        if chart := self.reading.weights:
            self._weigh(self.slide.selected, float(chart.values[self.slide.selected]) * factor)

    def _next_weight(self) -> None:
        self.slide.selected = self.slide.selected % (self.reading.proof.n - 1) + 1
        self.slide.update()

    def _level(self) -> None:
        if chart := self.reading.weights:
            self.reading.weigh(() if chart.values == chart.best else chart.best)
            self._show(move=False)

    def _toggle_presenting(self) -> None:
        self.shell.present(not self.shell.presenting)
        self._follow_window()

    def _follow_window(self) -> None:
        self.slide.presenting = presenting = self.shell.presenting
        self.slide.rings_focus = not presenting
        self._bar.setVisible(not presenting)
        self.outline.setVisible(not presenting)
        self.slide.setFocus()
        self._show_controls()

    def _show(self, move: bool) -> None:
        self.slide.show_step(self.reading.step, self.reading.caption, move)
        self.outline.show_reading(self.reading)
        self._show_controls()

    def _show_controls(self) -> None:
        reading, presenting = self.reading, self.slide.presenting
        step, chart = reading.steps[reading.index], reading.weights
        chosen = None if step.choice is None else reading.moves[step.choice]
        for actions, able in (
            ([self._back], reading.index > 0),
            ([self._next], reading.index + 1 < len(reading.steps)),
            ([self._keep, self._turn], chosen is not None),
            ([self._walk], reading.proof.tree is not None and not presenting),
            ([self._choose], not presenting),
            ([self._switch], step.erratum is not None),
            ([self._beat], reading.proof.challenge is not None),
            (self._weighing, chart is not None),
        ):
            for action in actions:
                action.setEnabled(able)
        for action, widget in self._followers:
            widget.setEnabled(action.isEnabled())
        marked = (chosen == KEEP, chosen == TURN, reading.printed, not reading.printed)
        for widget, on in zip((self.keep, self.turn, self.printed, self.corrected), marked, strict=True):
            set_role(widget, "primary" if on else "")
        self.level.setText("Start again  (L)" if chart and chart.values == chart.best else "Level them  (L)")
        self._choices.setVisible(chosen is not None)
        self._forms.setVisible(step.erratum is not None)
        self._weights.setVisible(chart is not None)
        self._writing.setVisible(self.writing.busy)
        self._leave.setVisible(presenting)
        last = reading.proof.name == list(PROOFS)[-1]
        self._next_proof.setVisible(not self._next.isEnabled() and not last)
        # A presentation has no outline, so what is being proved shows here while there is room.
        idle = presenting and chosen is None and step.erratum is None and chart is None
        self._status.setText("Working it out…" if self.loading.busy else reading.proof.statement * idle)
