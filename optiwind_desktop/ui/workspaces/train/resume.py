"""The offer, at start-up, to go on with an exercise that was left unfinished."""

from PySide6.QtWidgets import QWidget

from optiwind_desktop.training.playing.journal import discard_unfinished, unfinished
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.requests import ResumeExercise
from optiwind_desktop.ui.widgets.workspace import Shell


def offer_resume(window: QWidget, shell: Shell) -> bool:
    """True if it was taken up."""
    if summary := unfinished():
        detail = f"{summary}. Every order that was given has been kept."
        answer = dialogs.ask(window, "Resume the unfinished exercise?", detail, "Resume", "Discard", "Later")
        if answer == "Resume":
            shell.go(ResumeExercise())
            return True
        if answer == "Discard":
            discard_unfinished()
    return False
