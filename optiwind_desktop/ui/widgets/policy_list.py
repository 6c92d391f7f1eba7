"""The policies that the window offers: ours, installed packages', and those of the files loaded."""

from functools import cached_property
from pathlib import Path

from PySide6.QtCore import QObject, Signal

from optiwind_desktop.policies.catalogue import POLICIES, Entry
from optiwind_desktop.policies.own import distinct, installed_policies, policies_in_files
from optiwind_desktop.ui.widgets.jobs import Job


class PolicyList(QObject):
    """Every policy by name. Files are not remembered between starts, so code runs only when it is named."""

    changed = Signal()
    loaded = Signal(list)
    """With the entries that have just been read, after `changed`."""
    failed = Signal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._by_file: dict[Path, list[Entry]] = {}
        self.reloading = False
        """Whether the files were last read by `reload`."""
        self.unwatched = ""
        """The name of the policy that was loaded last, until Replay has played it."""
        # A file's code may hang or crash, so it never runs in the window's own process.
        self._job = Job(self, process=True)
        self._job.done.connect(self._take)
        self._job.failed.connect(self.failed)

    @property
    def files(self) -> list[Path]:
        """The files loaded, oldest first."""
        return list(self._by_file)

    @property
    def own(self) -> list[Entry]:
        """The policies that are not ours. Run them in a process."""
        from_files = [entry for entries in self._by_file.values() for entry in entries]
        return distinct([*self._installed, *from_files])

    @property
    def entries(self) -> dict[str, Entry]:
        """Ours first, and then `own`."""
        return {**POLICIES, **{entry.name: entry for entry in self.own}}

    def load(self, paths: list[Path]) -> None:
        """Read the policies of these files, in place of any read from them before."""
        self.reloading = False
        self._job.start(policies_in_files, [path.absolute() for path in paths])

    def reload(self) -> None:
        """Read every loaded file again. If one has an error, all stay as they were."""
        self.load(self.files)
        self.reloading = True

    @cached_property
    def _installed(self) -> list[Entry]:
        return installed_policies()

    def _take(self, by_file: dict[Path, list[Entry]]) -> None:
        self._by_file.update(by_file)
        self.changed.emit()
        self.loaded.emit([entry for entry in self.own if getattr(entry, "path", None) in by_file])
