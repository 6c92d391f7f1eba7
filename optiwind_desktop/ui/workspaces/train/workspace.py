"""The Train workspace: its three pages, its commands, and the files that go in and out."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QPushButton, QStackedLayout, QWidget

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.training.course.lessons import find_lesson
from optiwind_desktop.training.course.outcome import file_name, keep
from optiwind_desktop.training.course.progress import NAMELESS, Progress
from optiwind_desktop.training.playing.assignment import hand_out, load_exercise
from optiwind_desktop.training.playing.branch import branch
from optiwind_desktop.training.playing.circumstances import Ending
from optiwind_desktop.training.playing.clock import usual_speed
from optiwind_desktop.training.playing.contest import challenge
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.journal import Journal, discard_unfinished
from optiwind_desktop.training.playing.setup import Pace, Setup
from optiwind_desktop.ui.widgets import dialogs, requests
from optiwind_desktop.ui.widgets.saving import save_run
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.workspaces.train.briefing import BriefingPage
from optiwind_desktop.ui.workspaces.train.commands import COMMANDS
from optiwind_desktop.ui.workspaces.train.exercise_page import ExercisePage
from optiwind_desktop.ui.workspaces.train.instructor import InstructorWindow
from optiwind_desktop.ui.workspaces.train.result import ResultActions, ResultPanel
from optiwind_desktop.ui.workspaces.train.session import Session
from optiwind_desktop.ui.workspaces.train.start import StartActions, StartPage

EXERCISE_FILES = "Exercises (*.json)"
NOT_STARTED = "The exercise was not started."


class TrainWorkspace(Workspace):
    """The workspace in which a person plays: a first page, a briefing, and the exercise itself."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.briefing: BriefingPage | None = None
        self.exercise_page: ExercisePage | None = None
        self.instructor: InstructorWindow | None = None
        self._unkept = False  # a finished run that is in no file yet
        self.start_page = StartPage(
            StartActions(
                self._take_lesson, self._play_scenario, self._invent_day, self._face, shell.open_files,
                self.resume, self._discard, lambda: shell.go(requests.PlayAdversary()),
            )
        )  # fmt: skip
        last = Progress.load().trainee
        self.start_page.name.setText("" if last == NAMELESS else last)
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.start_page)

        self.command("All exercises", self.show_start, "Ctrl+L")
        self._begin = self.command("Start, or go on from the result", self._press_start, "Return", "Enter")
        self.separate()
        self._live = [self.command(text, partial(self._order, give), *keys) for text, give, keys in COMMANDS]
        self.separate()
        self._live += [
            self.command("Instructor window", self.instruct, "Ctrl+Shift+I"),
            self.command("End the exercise…", self.end, "Ctrl+."),
        ]
        self._debrief = self.command("Debrief", self.debrief, "D")
        self._show(self.start_page)

    @property
    def session(self) -> Session | None:
        """The sitting of the exercise on show, if there is one."""
        return self.exercise_page.session if self.exercise_page else None

    def enter(self, request: requests.Request | None) -> None:
        match request:
            case requests.TrainOn(scenario):
                self._brief_on(scenario)
            case requests.TakeLesson(name):
                self._take_lesson(name)
            case requests.FaceAdversary(adversary, n, delay, on):
                self._brief(lambda: challenge(adversary, n, delay, on))
            case requests.TryAgain(run, time):
                self._brief(lambda: branch(run, time))
            case requests.OpenExercise(path):
                self._brief(lambda: load_exercise(path))
            case requests.ResumeExercise():
                self.resume()
            case _ if self.exercise_page is not None:
                self.exercise_page.setFocus()
            case _ if self.briefing is None:
                self.show_start()

    def leave(self) -> None:
        if self.session is not None:
            self.session.pause()
        if self.instructor is not None:
            self.instructor.hide()

    def may_close(self) -> bool:
        """Work is lost only if the disk has failed: it is otherwise in the journal, or among the records."""
        session = self.session
        if session is None:
            return True
        unjournalled = bool(session.journal.failure) and not session.exercise.finished
        if not (self._unkept or unjournalled):
            return True
        detail = "It could not be kept automatically."
        answer = dialogs.ask(self, "Save this exercise first?", detail, "Save", "Discard", "Cancel")
        if answer is dialogs.Choice.ACCEPT:
            return self.hand_in()
        return answer is dialogs.Choice.ALTERNATIVE

    def save(self, ask_where: bool = False) -> None:
        if self.session is not None:
            self.hand_in()
        elif self.briefing is not None:
            self._hand_out(self.briefing.setup)
        else:
            super().save(ask_where)

    def export(self) -> None:
        if self.exercise_page is None or self.exercise_page.result is None:
            self.shell.notify("Finish the exercise to export a picture of it.")
            return
        from optiwind_desktop.ui.dialogs.export.dialog import export_scene

        export_scene(self, self.exercise_page.scene, policies=self.shell.policies)

    # Pages

    def show_start(self) -> None:
        """Go to the first page."""
        if self._clear():
            self.start_page.refresh(self.shell.document.scenario.title or self.shell.document.name)
            self._show(self.start_page)
            self.start_page.focus_next_lesson()

    def start(self, setup: Setup) -> None:
        """Begin an exercise, and its journal."""
        with dialogs.showing_errors(self, NOT_STARTED):
            exercise = Exercise(setup)
            if self._clear():
                self._play(exercise, Journal.begin(exercise))
                if self.session is not None and setup.pace is Pace.CLOCK and not setup.origin:
                    self.session.play()

    def resume(self) -> None:
        """Go on with the latest exercise that was left unfinished."""
        journal = Journal.abandoned()
        if journal is not None:
            try:
                exercise = journal.resume()
            except InputError as error:
                journal.set_aside()
                dialogs.complain(
                    self, "The exercise could not be resumed. Its journal has been kept.", str(error)
                )
            else:
                if self._clear():
                    self._play(exercise, journal)
                    return
                journal.close()
        self.show_start()

    def _brief(self, make: Callable[[], Setup]) -> None:
        with dialogs.showing_errors(self, NOT_STARTED):
            setup = make()
            setup = replace(setup, trainee=self.start_page.name.text().strip() or setup.trainee)
            page = BriefingPage(setup, self.start, self._hand_out, self.show_start)
            if self._clear():
                self.briefing = page
                self._show(page)
                # On a shared computer the last name may be another's, and this run will be handed in.
                if setup.fixed or not setup.trainee:
                    page.name.selectAll()
                    page.name.setFocus()
                else:
                    page.start.setFocus()
                return
        if self.briefing is None and self.exercise_page is None:
            self.show_start()

    def _play(self, exercise: Exercise, journal: Journal) -> None:
        setup = exercise.setup
        self._remember(setup.trainee)
        exercise.held_open = setup.left_to_the_instructor
        session = Session(self, exercise, journal)
        session.ended.connect(self._finish)
        self.exercise_page = ExercisePage(session, self.instruct, self.end)
        self._show(self.exercise_page)
        self.exercise_page.setFocus()
        if journal.damage:
            self.shell.notify(journal.damage)
        if not session.clock.may_pause:
            session.play()
        if exercise.held_open:
            self.instruct()

    def _finish(self) -> None:
        exercise_page = self.exercise_page
        assert exercise_page is not None
        session = exercise_page.session
        self._close_instructor()
        again = partial(self.start, session.setup)
        proof = None
        if (contest := session.setup.contest) is not None:
            why = requests.ExplainAdversary(contest.adversary, contest.fires, contest.delay)
            proof = partial(self.shell.go, why)
        afterwards = ResultActions(
            self.debrief, self.hand_in, again, self._take_lesson, self.show_start, proof
        )
        try:
            keep(session.exercise.run)
        except InputError as error:
            self._unkept = True
            self.shell.notify(f"The result was not kept, so save it yourself. {error}")
        else:
            session.journal.discard()
        self._show(exercise_page)
        exercise_page.show_result(ResultPanel(session.exercise.run, afterwards))

    def _show(self, page: QWidget) -> None:
        if self._pages.indexOf(page) < 0:
            self._pages.addWidget(page)
        self._pages.setCurrentWidget(page)
        session = self.session
        showing = session or self.briefing
        self.name_subject(showing.setup.title if showing else "Train")
        finished = session is not None and session.exercise.finished
        groups: list[tuple[list[QAction], bool]] = [
            (self._live, session is not None and not finished),
            ([self._begin], page is self.briefing or finished),
            ([self._debrief], finished),
        ]
        for actions, enabled in groups:
            for action in actions:
                action.setEnabled(enabled)

    def _clear(self) -> bool:
        """Put away the page in hand. An exercise under way can be resumed from the first page."""
        if not self.may_close():
            return False
        self._close_instructor()
        if self.session is not None:
            self.session.close()
        for page in filter(None, (self.briefing, self.exercise_page)):
            self._pages.removeWidget(page)
            page.hide()
            page.deleteLater()
        self.briefing = None
        self.exercise_page = None
        self._unkept = False
        return True

    # Ways to begin

    def _take_lesson(self, key: str) -> None:
        self._brief(lambda: find_lesson(key).setup())

    def _brief_on(self, scenario: Scenario) -> None:
        self._brief(lambda: Setup(scenario, crossing_seconds=usual_speed(scenario.rules)))

    def _play_scenario(self) -> None:
        self._brief_on(self.shell.document.scenario)

    def _invent_day(self) -> None:
        from optiwind_desktop.ui.dialogs.generate.dialog import GenerateDialog

        dialog = GenerateDialog(self, self.shell.document.scenario, unseen=True)
        scenario = dialog.scenario if dialog.exec() else None
        dialog.deleteLater()
        if scenario is not None:
            self._brief_on(scenario)

    def _face(self, adversary: str, fires: int, delay: object) -> None:
        self._brief(lambda: challenge(adversary, fires, delay))

    def _press_start(self) -> None:
        if isinstance(focused := self.focusWidget(), QPushButton) and focused.isVisible():
            focused.click()
        elif self.briefing is not None:
            self.briefing.start.click()
        elif self.exercise_page is not None and self.exercise_page.result is not None:
            self.exercise_page.result.press_enter()

    def _discard(self) -> None:
        discard_unfinished()
        self.show_start()

    def _remember(self, trainee: str) -> None:
        self.start_page.name.setText(trainee)
        progress = Progress.load()
        if progress.trainee != trainee:
            progress.trainee = trainee
            with suppress(InputError):  # the journal's own warning covers a disk that cannot be written
                progress.save()

    # During and after

    def _order(self, give: Callable[[ExercisePage], object]) -> None:
        if self.exercise_page is not None:
            give(self.exercise_page)

    def instruct(self) -> None:
        """Show the instructor's window. The run records that, since it gives the day away."""
        session = self.session
        assert session is not None
        if self.instructor is None:
            if session.setup.fixed and not self._confirm_instructor():
                return
            session.exercise.open_instructor_window()
            self.instructor = InstructorWindow(self, session)
        self.instructor.show()
        self.instructor.raise_()
        self.instructor.activateWindow()

    def _confirm_instructor(self) -> bool:
        detail = "It shows the fires to come, so the run that is handed in will say that it was opened."
        answer = dialogs.ask(self, "Open the instructor's window?", detail, "Open it", "Cancel")
        opening = answer is dialogs.Choice.ACCEPT
        return opening and self.session is not None and not self.session.exercise.finished

    def end(self) -> None:
        """The trainee's End: stop early, or leave the exercise to be resumed."""
        session = self.session
        assert session is not None
        session.pause()
        play_on, stop, leave = "Play on", "Stop early", "Leave it for later"
        # Leaving for later would be a pause by another name.
        answers = (stop, leave, play_on) if session.clock.may_pause else (stop, play_on)
        detail = "A run that is stopped early is marked as incomplete, and is not ranked."
        answer = dialogs.ask(self, "Stop the exercise here?", detail, *answers)
        if answer is dialogs.Choice.ACCEPT:
            session.end(Ending.STOPPED_EARLY)
        elif answer is dialogs.Choice.ALTERNATIVE:
            self.show_start()

    def debrief(self) -> None:
        """Take the finished run to the Debrief workspace."""
        assert self.session is not None
        self.shell.go(requests.Debrief(self.session.exercise.run))

    def hand_in(self) -> bool:
        """Save the run where the trainee chooses. True if it was saved."""
        session = self.session
        assert session is not None
        session.pause()
        run = session.exercise.run
        saved = save_run(self, self.shell, run, "Save the exercise to hand in", file_name(run))
        self._unkept = self._unkept and not saved
        return saved

    def _hand_out(self, setup: Setup) -> None:
        path = dialogs.choose_target(
            self, "Hand out the exercise", f"{setup.title} exercise.json", EXERCISE_FILES
        )
        if path is not None:
            with dialogs.showing_errors(self, "The exercise was not saved."):
                hand_out(setup, path)
                self.shell.notify(f"Saved {path.name}. Whoever opens it goes straight to this briefing.")

    def _close_instructor(self) -> None:
        if self.instructor is not None:
            self.instructor.close()
            self.instructor.deleteLater()
            self.instructor = None
