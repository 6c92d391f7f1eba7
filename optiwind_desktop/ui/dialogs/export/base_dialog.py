"""Choose, look, save. The preview is drawn from the very object that is saved."""

import signal
from abc import abstractmethod
from collections.abc import Mapping
from contextlib import ExitStack
from fractions import Fraction
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QGuiApplication, QImage, QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QProgressBar, QSlider, QTabWidget, QWidget

from optiwind_desktop.errors import InputError
from optiwind_desktop.export.figure import DATA, FILMS, Printable
from optiwind_desktop.export.signals import on_ending_signal
from optiwind_desktop.ui.dialogs.export.draft import FileDraft, Glimpse
from optiwind_desktop.ui.dialogs.export.form import Form
from optiwind_desktop.ui.dialogs.export.page_form import PageForm
from optiwind_desktop.ui.dialogs.export.preview import PagePreview
from optiwind_desktop.ui.dialogs.export.words_form import TitleForm
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.basic import Banner, button, column, framed, label, row, scrolling
from optiwind_desktop.ui.widgets.jobs import Job, end_all_jobs
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, WIDE

PANEL_WIDTH = 400
FRAMES = 100
STEPS = 1000
SETTLE_MS = 60


class ExportDialog(QDialog):
    """A preview beside the fields, and the saving. A subclass says what is `printable`."""

    def __init__(self, parent: QWidget, page: PageForm, words: TitleForm, tabs: Mapping[str, Form]) -> None:
        """`tabs` are the forms for what is shown, by their titles; `words` is one of them."""
        super().__init__(parent)
        self.setWindowTitle("Export")
        self.page = page
        self.preview = PagePreview()
        self.banner = Banner()
        self.tabs = QTabWidget()
        self._forms = [*tabs.values(), page]
        self.listing = QPlainTextEdit(readOnly=True, lineWrapMode=QPlainTextEdit.LineWrapMode.NoWrap)
        self.listing.setAccessibleName("Preview of the data")
        self.frames = QSlider(Qt.Orientation.Horizontal)
        self.frames.setRange(0, FRAMES)
        self.frames.setValue(FRAMES // 2)
        self.frames.setAccessibleName("Frame to preview")
        self.status = label(role="muted")
        self.progress = QProgressBar(textVisible=False)
        self.copy_button = button("Copy", self.copy)
        self.save_button = button("Save…", self.save, "primary")
        self.close_button = button("Close", self.reject)
        self._draft: FileDraft | None = None
        self._drawing = Job(self)
        self._working = Job(self)
        self._target: Path | None = None
        self._signals = ExitStack()
        self._settle = QTimer(self, singleShot=True, interval=SETTLE_MS)
        self._lay_out(tabs)
        self._settle.timeout.connect(self._draw)
        for form in self._forms:
            form.changed.connect(self._edited)
        self.preview.label_moved.connect(words.move_label)
        self.preview.resized.connect(self._settle.start)
        self.frames.valueChanged.connect(self._draw)
        self._drawing.done.connect(self._show)
        self._drawing.failed.connect(self._refuse)
        self._working.reported.connect(self._advance)
        self._working.done.connect(self._finish)
        self._working.failed.connect(self._complain)
        self._working.busy_changed.connect(self._refresh)
        self._working.busy_changed.connect(self._watch_signals)
        QShortcut(QKeySequence.StandardKey.Save, self, self.save_button.click)
        QShortcut(QKeySequence.StandardKey.Copy, self, self.copy_button.click)

    @abstractmethod
    def printable(self) -> Printable:
        """What the fields amount to. Raises InputError if one of them is wrong."""

    @property
    def awaited(self) -> str:
        """What must be worked out before the file is complete."""
        return ""

    @property
    def settled(self) -> bool:
        """Whether the preview is up to date, and nothing is being written."""
        return not (self._settle.isActive() or self._drawing.busy or self._working.busy or self.awaited)

    def opened(self) -> "ExportDialog":
        """Show the dialog, and return it."""
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._edited()
        self.open()
        return self

    def save(self) -> None:
        """Ask where, and write the file."""
        if (draft := self._current()) is None:
            return
        kind = draft.kind
        name = " ".join(filter(None, (draft.printable.title.strip() or "figure", self.page.table)))
        self._target = dialogs.choose_target(self, "Export", f"{name}.{kind}", f"{kind.upper()} (*.{kind})")
        if self._target is None:
            return
        if self._target.suffix.lower() != f".{kind}":
            # A name such as "delay 0.5" has an ending of sorts, so the file dialog added none.
            self._target = self._target.with_name(f"{self._target.name}.{kind}")
            question = f"Replace {self._target.name}?", "A file of that name is already there."
            taken = self._target.exists()
            if taken and dialogs.ask(self, *question, "Replace", "Cancel") is dialogs.Choice.CANCEL:
                return
        self._remember()
        self._working.start(draft.printable.save, self._target, report_as="progress")

    def copy(self) -> None:
        """Put the picture or the table on the clipboard."""
        if (draft := self._current()) is not None:
            self._working.start(draft.clipping)

    def reject(self) -> None:
        """Escape stops the work first, and only then closes."""
        if self._working.busy:
            self._working.cancel()
            self.banner.say("Cancelled. Nothing was written.")
        else:
            super().reject()

    def done(self, result: int) -> None:
        self._settle.stop()
        self._drawing.cancel()
        self._working.cancel()
        self._remember()
        super().done(result)

    def _remember(self) -> None:
        for form in self._forms:
            form.remember()

    def _lay_out(self, tabs: Mapping[str, Form]) -> None:
        for title, form in tabs.items():
            self.tabs.addTab(scrolling(column(form, None, margin=(WIDE, GAP))), title)
        self.tabs.setTabBarAutoHide(True)
        self.tabs.setMinimumHeight(120)
        file = column(label("The file", "heading"), self.page, margin=(WIDE, GAP))
        self._fields = panel = framed(column((self.tabs, 1), file, gap=0), "panel")
        panel.setFixedWidth(PANEL_WIDTH)
        self.progress.setFixedWidth(180)
        self.save_button.setDefault(True)
        stage = column((self.preview, 1), (self.listing, 1), self.frames, self.banner, margin=NEAR)
        buttons = self.copy_button, self.close_button, self.save_button
        foot = framed(row((self.status, 1), self.progress, *buttons, margin=(WIDE, GAP)), "foot")
        self.setLayout(column((row((stage, 1), panel, gap=0), 1), foot, gap=0))
        room = self.screen().availableSize()
        self.resize(min(1180, max(room.width() - 60, 800)), min(780, max(room.height() - 60, 480)))

    def _watch_signals(self) -> None:
        """Only while a file is being written: under Qt's loop, an idle window would never hear the signal."""
        self._signals.close()
        if self._working.busy:
            self._signals.enter_context(on_ending_signal(_end_after_jobs))

    def _current(self) -> FileDraft | None:
        try:
            return FileDraft(self.printable(), self.page.kind)
        except InputError as error:
            self._refuse(str(error))
            return None

    def _edited(self) -> None:
        self.banner.say("")
        self._settle.start()
        self._refresh()

    def _draw(self) -> None:
        self._drawing.cancel()
        if (draft := self._current()) is not None:
            self._draft = draft
            self._drawing.start(draft.glimpse, self.preview.room, Fraction(self.frames.value(), FRAMES))

    def _show(self, glimpse: Glimpse) -> None:
        if isinstance(glimpse.shown, str):
            self.listing.setPlainText(glimpse.shown)
        else:
            self.preview.show_image(glimpse.shown, glimpse.dark, glimpse.labels, glimpse.page_width)
        self.status.setText(f"Working out: {self.awaited}…" if self.awaited else glimpse.size)
        self._refresh()

    def _refuse(self, message: str) -> None:
        self._draft = None
        self.preview.show_image(None)
        self.listing.clear()
        self.status.clear()
        self._complain(message)
        self._refresh()

    def _complain(self, message: str) -> None:
        self.banner.say(message[:1].upper() + message[1:], "error")

    def _advance(self, share: float) -> None:
        self.progress.setRange(0, STEPS)
        self.progress.setValue(round(share * STEPS))

    def _finish(self, clipping: QImage | str | None) -> None:
        if isinstance(clipping, QImage):
            QGuiApplication.clipboard().setImage(clipping)
        elif clipping is not None:
            QGuiApplication.clipboard().setText(clipping)
        self.banner.say(f"Saved {self._target}" if clipping is None else "Copied to the clipboard.", "good")

    def _refresh(self) -> None:
        kind = self.page.kind
        busy = self._working.busy
        ready = self._draft is not None and not busy and not self.awaited
        self.preview.setVisible(kind not in DATA)
        self.listing.setVisible(kind in DATA)
        self.frames.setVisible(kind in FILMS)
        self._fields.setEnabled(not busy)
        self.save_button.setEnabled(ready)
        self.copy_button.setEnabled(ready and kind not in (*FILMS, "geojson"))
        self.close_button.setText("Cancel" if busy else "Close")
        self.progress.setVisible(busy or bool(self.awaited))
        if not busy:
            self.progress.setRange(0, 0)


def _end_after_jobs(number: int) -> None:
    """Let the writing remove its unfinished file, and then end as the signal asked."""
    end_all_jobs(patience=10)
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
