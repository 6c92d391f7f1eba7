"""Bytes from a file or a zip, within the limits."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from optiwind_desktop.errors import InputError, unreadable
from optiwind_desktop.importing import limits

_MB = 2**20


class NoData(InputError):
    """A file that is sound but holds nothing to import, such as the metadata in a zip."""


def read_bytes(path: Path) -> bytes:
    """The whole file. Raises InputError if it cannot be read, or is too large."""
    with reading(path):
        if path.is_dir():
            raise InputError("this is a folder; give a file in it")
        check_size(path.stat().st_size)
        with path.open("rb") as stream:
            data = stream.read() if path.is_file() else stream.read(limits.FILE_BYTES + 1)
    check_size(len(data))
    return data


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn the system's refusal to read `path` into an InputError."""
    try:
        yield
    except OSError as error:
        raise unreadable(path, error) from None


def check_size(size: int) -> None:
    """Raise LimitError if a file of so many bytes is too large."""
    limits.check(size / _MB, limits.FILE_BYTES // _MB, "MB", "export one season or one region")


@contextmanager
def damaged(kind: str, copy: Path | None = None) -> Iterator[None]:
    """Turn whatever a library's parser raises, a Rust panic included, into an InputError.

    A message about our own `copy` of the file would mean nothing to the user, so it is not passed on.
    """
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:
        detail = " ".join(str(error).split()) or type(error).__name__
        if copy and copy.parent.name in detail:
            raise InputError(f"the {kind} is damaged or cut short; export it again") from None
        raise InputError(f"the {kind} is damaged or cut short ({detail[:100]}); export it again") from None


class Archive:
    """A zip, read in memory. No member unpacks past the size that it declares."""

    def __init__(self, data: bytes) -> None:
        self.data = data
        with damaged("zip"):
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        members = self._zip.infolist()
        limits.check(len(members), limits.MEMBERS, "files in it", "zip only the one you need")
        unpacked = sum(member.file_size for member in members) / _MB
        limits.check(unpacked, limits.UNPACKED_BYTES // _MB, "MB when unpacked", "export a smaller part")
        if any(member.flag_bits & 1 for member in members):
            raise InputError("the zip needs a password; unpack it first")
        if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
            raise InputError("the zip is packed in an unusual way; unpack it first")
        self.names = [
            name for name in self._zip.namelist() if "__MACOSX" not in name and "/._" not in f"/{name}"
        ]

    def read(self, name: str) -> bytes:
        """One member, unpacked."""
        return b"".join(self.chunks(name))

    def chunks(self, name: str) -> Iterator[bytes]:
        """One member, a few megabytes at a time."""
        with damaged("zip"):
            stream = self._zip.open(name)
        while True:
            with damaged("zip"):
                chunk = stream.read(4 * _MB)
            if not chunk:
                return
            yield chunk
