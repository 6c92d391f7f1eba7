"""The offer, at start-up, to go on with an exercise that was left unfinished."""

from PySide6.QtWidgets import QWidget

from optiwind_desktop.training.playing.journal import discard_unfinished, unfinished
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.requests import ResumeExercise
from optiwind_desktop.ui.widgets.workspace import Shell


def offer_resume(window: QWidget, shell: Shell) -> bool:
    """Ask whether to resume the latest unfinished exercise, if there is one. True if it was taken up."""
    summary = unfinished()
    if not summary:
        return False
    detail = f"{summary}. Every order that was given has been kept."
    answer = dialogs.ask(window, "Resume the unfinished exercise?", detail, "Resume", "Discard", "Later")
    if answer is dialogs.Choice.ACCEPT:
        shell.go(ResumeExercise())
    elif answer is dialogs.Choice.ALTERNATIVE:
        discard_unfinished()
    return answer is dialogs.Choice.ACCEPT
