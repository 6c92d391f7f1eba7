"""Proofs: one step at a time, recomputed for the reader's n, T and choices."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

from PySide6.QtGui import QAction

from optiwind_desktop.drawing.proofs.words import SlideView
from optiwind_desktop.proofs.catalogue import PROOFS, find_proof, proof_behind
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.proof import Proof
from optiwind_desktop.proofs.framework.reading import OPENING, Reading
from optiwind_desktop.theory.games import KEEP, TURN
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import column, framed, row, tool
from optiwind_desktop.ui.widgets.jobs import Job
from optiwind_desktop.ui.widgets.requests import (
    ExplainAdversary,
    FaceAdversary,
    PlayAdversary,
    ReadProof,
    Request,
)
from optiwind_desktop.ui.widgets.theme import GAP, NEAR
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.workspaces.proofs.foot import Foot, FootActions, action_button
from optiwind_desktop.ui.workspaces.proofs.key_panel import KeyPanel
from optiwind_desktop.ui.workspaces.proofs.outline import Outline
from optiwind_desktop.ui.workspaces.proofs.slide import Slide
from optiwind_desktop.ui.workspaces.proofs.values import Values

NUDGE = 1.05
"""What one press of a key multiplies a weight by."""


def _work_out(kind: type[Proof], n: int, delay: Fraction) -> Reading:
    reading = Reading(kind(n, delay))
    reading.go_to(OPENING)
    return reading


class ProofsWorkspace(Workspace):
    """The page that steps through a proof."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        first = next(iter(PROOFS.values()))
        self.reading = _work_out(first, first.usual_n, first.usual_delay(first.usual_n))
        self.values = Values(self.reading.proof)
        self.outline = Outline()
        self.slide = Slide(self.reading.step)
        self.key = KeyPanel()
        self.loading = Job(self)
        self.writing = Job(self)
        self._add_commands()
        self._lay_out()
        self.values.changed.connect(self._load)
        self.values.held.connect(shell.notify)
        self.values.entered.connect(self.slide.setFocus)
        self.outline.jumped.connect(self.go_to)
        self.outline.tree.picked.connect(lambda moves: self._do(self.reading.go_to_case, moves))
        self.slide.weighed.connect(self._weigh)
        self.slide.proof_picked.connect(lambda name: self.values.pick(PROOFS[name]))
        self.loading.done.connect(self._loaded)
        self.loading.failed.connect(shell.notify)
        self.loading.failed.connect(lambda: self.values.return_to(self.reading.proof))
        self.loading.busy_changed.connect(lambda: self._show_controls())
        self.writing.done.connect(lambda pages: shell.notify(f"The handout is written: {pages} pages."))
        self.writing.failed.connect(lambda why: dialogs.complain(self, "The handout was not written.", why))
        self._show(move=False)

    def enter(self, request: Request | None) -> None:
        self.follow_presenting()
        match request:
            case ReadProof(name):
                self.values.pick(find_proof(name))
            case ExplainAdversary(adversary, n, delay):
                self._explain(adversary, n, Fraction(delay))

    def leave(self) -> None:
        self.slide.stop()

    def go_to(self, index: int) -> None:
        """Show the step with this index, or the opening."""
        if index != self.reading.index and OPENING <= index < len(self.reading.steps):
            self._do(self.reading.go_to, index)

    def export(self) -> None:
        from optiwind_desktop.drawing.proofs.page import step_parts
        from optiwind_desktop.ui.dialogs.export.dialog import export_parts

        reading = self.reading
        export_parts(self, step_parts(reading.step), f"{reading.proof.name}-step-{reading.index + 1}")

    def write_handout(self) -> None:
        """Ask where, and write the PDF of the branch that the reader is on."""
        from optiwind_desktop.export.handout import save_handout

        proof = self.reading.proof
        if path := dialogs.choose_target(self, "Save a handout", f"{proof.name}.pdf", "PDF (*.pdf)"):
            self.writing.start(save_handout, proof, path, self.reading.moves, report_as="progress")

    def _add_commands(self) -> None:
        add = self.command
        values = self.values
        self._next = add("&Next step", lambda: self._step(1), "Right", "PgDown", "Space")
        self._back = add("&Previous step", lambda: self._step(-1), "Left", "PgUp")
        add("The statement, and the &map of results", lambda: self.go_to(OPENING), "Home")
        add("&Last step", lambda: self.go_to(len(self.reading.steps) - 1), "End")
        self._replay = add("&Replay the movement", self.slide.replay, "R", icon="again")
        self._general = self._add_switch("&General argument", "G")
        self._picture_only = self._add_switch("Picture a&lone", "V")
        self._notation = self._add_switch("Key to the notat&ion", "N")
        self.separate()
        self._keep = add("&Keep going", lambda: self._do(self.reading.choose, KEEP), "K")
        self._turn = add("&Turn", lambda: self._do(self.reading.choose, TURN), "T")
        self._walk = add("Walk the &case tree", self._walk_tree, "C")
        self._switch = add("As printed, or corr&ected", lambda: self._print(not self.reading.printed), "E")
        self._beat = add("Try to &beat it", self._challenge, "B")
        add("Play the &adversary", self._play_adversary, "A")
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

    def _add_switch(self, text: str, key: str) -> QAction:
        action = self.command(text, lambda: self._show(move=False), key)
        action.setCheckable(True)
        return action

    def _lay_out(self) -> None:
        self.beat = action_button("Try to beat it", self._beat)
        self._notation.setIconText("Notation")
        tools = (
            tool(self._notation, with_text=True),
            tool(self._present, with_text=True),
            tool(self._export),
            tool(self._handout),
        )
        self._bar = framed(row((self.values, 1), GAP, self.beat, *tools, margin=(GAP, NEAR)), "bar")
        self.foot = Foot(
            FootActions(
                back=self._back,
                next=self._next,
                replay=self._replay,
                general=self._general,
                picture_only=self._picture_only,
                keep=self._keep,
                turn=self._turn,
                level=self._weighing[-1],
                next_proof=self._onward,
                present=self._present,
            ),
            self.writing,
        )
        self.foot.form_chosen.connect(self._print)
        stage = column((row((self.slide, 1), self.key, gap=0), 1), self.foot, gap=0)
        self.setLayout(column(self._bar, (row(self.outline, (stage, 1), gap=0), 1), gap=0))

    def _load(self) -> None:
        self.loading.start(_work_out, self.values.kind, self.values.n, self.values.delay)

    def _loaded(self, reading: Reading) -> None:
        same = reading.proof.name == self.reading.proof.name
        if same:
            reading.resume(self.reading)
        self.reading = reading
        self.slide.selected = 1
        self._show(move=not same)

    def _do(self, change: Callable[..., None], *arguments: object) -> None:
        change(*arguments)
        if self.slide.presenting:
            self.reading.forget_answers_ahead()  # a lecturer who goes back puts the question again
        self._show(move=True)

    def _step(self, by: int) -> None:
        step = self.reading.step
        awaits_vote = step.choice is not None and self.reading.answer_to(step) is None
        if by > 0 and awaits_vote and self.slide.presenting:
            self.shell.notify("The room decides: press K to keep going, or T to turn.")
        else:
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
        """Against a guarantee the reader releases the fires, and against an adversary they drive."""
        proof = self.reading.proof
        if self._guarantor:
            self._play_adversary()
        elif proof.challenge is not None:
            self.shell.go(FaceAdversary(proof.challenge, proof.n, proof.delay, proof.ground))

    def _play_adversary(self) -> None:
        proof = self.reading.proof
        self.shell.go(PlayAdversary(self._guarantor, proof.n, proof.delay))

    @property
    def _guarantor(self) -> str:
        """The policy whose promise the present step is about, if any."""
        return self.reading.corrected_step.policy or self.reading.proof.policy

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

    def follow_presenting(self) -> None:
        presenting = self.shell.presenting
        if presenting != self.slide.presenting:
            self.reading.forget_answers_ahead()  # a rehearsal's answers are not the room's
            self._picture_only.setChecked(False)
        self.slide.presenting = presenting
        self.slide.rings_focus = not presenting
        self._bar.setVisible(not presenting)
        self.outline.setVisible(not presenting)
        self.slide.setFocus()
        self._show(move=False)

    def _show(self, move: bool) -> None:
        general = self.reading.general if self._general.isChecked() else ""
        view = SlideView(general, self._picture_only.isChecked())
        self.slide.show_step(self.reading.step, self.reading.caption, move, view)
        self.key.setVisible(self._notation.isChecked())
        self.outline.show_reading(self.reading)
        self._show_controls()

    def _show_controls(self) -> None:
        reading = self.reading
        presenting = self.slide.presenting
        step = reading.corrected_step
        for actions, able in (
            ([self._back], reading.index > OPENING),
            ([self._next], reading.index + 1 < len(reading.steps)),
            ([self._keep, self._turn], step.choice is not None),
            ([self._general], not self._picture_only.isChecked()),
            ([self._picture_only], reading.index != OPENING),
            ([self._walk], reading.proof.tree is not None and not presenting),
            ([self._choose], not presenting),
            ([self._switch], step.erratum is not None),
            ([self._beat], reading.proof.challenge is not None or bool(self._guarantor)),
            (self._weighing, reading.weights is not None),
        ):
            for action in actions:
                action.setEnabled(able)
        self.foot.show_reading(reading, presenting, self.loading.busy)
