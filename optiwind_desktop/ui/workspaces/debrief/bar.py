"""The bar at the top of a run or a class: the way back, its name, the work in hand, and its commands."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QProgressBar, QSizePolicy

from optiwind_desktop.ui.widgets.basic import label, row, tool
from optiwind_desktop.ui.widgets.theme import GAP, NEAR

NOTCHES = 1000


class Bar(QFrame):
    """The top bar of a page, with a progress bar that shows while there is work in hand."""

    def __init__(self, back: QAction, *commands: QAction) -> None:
        super().__init__()
        self.setProperty("role", "bar")
        self.title = label(role="heading")
        self.title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.progress = QProgressBar(maximum=NOTCHES, textVisible=False)
        self.progress.setAccessibleName("Work done")
        self.progress.setFixedSize(120, 6)
        self.buttons = [tool(command, with_text=True) for command in commands]
        self.back = tool(back, with_text=True)
        self.setLayout(row(self.back, (self.title, 1), self.progress, *self.buttons, margin=(GAP, NEAR)))

    def show_progress(self, share: float | None) -> None:
        """Show the share of the work that is done; None once it is over."""
        self.progress.setVisible(share is not None)
        self.progress.setValue(round(NOTCHES * (share or 0)))
