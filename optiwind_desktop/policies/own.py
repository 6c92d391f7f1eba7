"""Policies that are not ours: in a user's file, in an installed package, or given as an object.

Only `choose_policy` and `policies_in` run such code, and only what the user has just named is passed to
them. A name that comes from a scenario, a run or an exercise goes to `find_policy`, which knows only ours.
"""

import copy
import inspect
import linecache
import sys
import tokenize
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from optiwind_desktop.errors import InputError, error_context
from optiwind_desktop.game import Order, Policy, Situation
from optiwind_desktop.policies.catalogue import POLICIES, Entry, find_policy
from optiwind_desktop.text.lists import format_list

ENTRY_POINTS = "optiwind.policies"
"""The group under which an installed package lists its policies."""

MAX_BYTES = 2**22
LONGEST_QUOTED = 40


@dataclass(frozen=True)
class FilePolicy(Entry):
    """The class, function or object `maker` of a Python file.

    It holds the file's text, so that every worker process runs what was loaded, whatever is saved later.
    """

    path: Path
    source: str = field(repr=False)

    def create(self) -> Policy:
        with _reporting(self.name, str(self.path)):
            found = getattr(_module(self.path, self.source), self.maker)
            return _Reported(_Checked(_fresh(found)), self.name, str(self.path))


@dataclass(frozen=True)
class InstalledPolicy(Entry):
    """A policy that an installed package lists as an entry point. It is imported when it is first run."""

    def create(self) -> Policy:
        with _reporting(self.name):
            return _Reported(_Checked(_fresh(resolve_name(self.maker))), self.name)


@dataclass(frozen=True)
class ObjectPolicy(Entry):
    """A class, function or object from a script or a notebook, whose errors keep their own traceback."""

    policy: Any

    def create(self) -> Policy:
        return _Checked(_fresh(self.policy))


def choose_policy(name: str) -> Entry:
    """The policy that the user has named: one of ours, FILE.py:NAME, or an installed package's."""
    name = name.strip()
    if name.lower().endswith(".py"):
        return _only_policy_in(Path(name))
    file, _, member = name.rpartition(":")
    if file.lower().endswith(".py"):
        return _policy_in(Path(file), member)
    if name.lower() not in POLICIES:
        for entry in installed_policies():
            if entry.name.lower() == name.lower():
                return entry
    return find_policy(name)


def distinct(entries: Iterable[Entry]) -> list[Entry]:
    """The policies without repeats, and with a number after the name of any that shares one."""
    kept: list[Entry] = []
    originals: list[Entry] = []
    for entry in entries:
        if entry in originals:
            continue
        namesakes = sum(other.name == entry.name for other in originals)
        originals.append(entry)
        if namesakes:
            entry = replace(
                entry, name=f"{entry.name} {namesakes + 1}", title=f"{entry.title} {namesakes + 1}"
            )
        kept.append(entry)
    return kept


def installed_policies() -> list[Entry]:
    """The policies that installed packages offer. Listing them runs none of their code."""
    from importlib.metadata import entry_points

    entries: list[Entry] = []
    for point in entry_points(group=ENTRY_POINTS):
        name = own_name(point.name)
        entries.append(InstalledPolicy(name, _title(name), f"From the package {point.module}.", point.value))
    return entries


def policies_in(path: Path) -> list[FilePolicy]:
    """Every policy that a file defines: classes with `decide`, and functions of `situation`."""
    source, module = _load(path)
    names = [name for name, member in vars(module).items() if _looks_like_policy(name, member, module)]
    if not names:
        raise InputError(
            f"{path}: it defines no policy; write a function of `situation`, or a class with a decide method"
        )
    return [_entry(path, source, module, name) for name in names]


def policies_in_files(paths: Iterable[Path]) -> dict[Path, list[FilePolicy]]:
    """The policies of each file."""
    return {path: policies_in(path) for path in paths}


def object_policy(policy: Any, name: str = "") -> ObjectPolicy:
    """The entry of a class, a function or an object. Raises InputError if it is no policy."""
    _decide_of(policy)
    name = name or getattr(policy, "__name__", type(policy).__name__).replace("<lambda>", "own policy")
    name = own_name(name)
    return ObjectPolicy(name, _title(name), "Your own policy.", "", policy)


def checked_policy(policy: Any) -> Policy:
    """This very object, or a new one of this class, with its answers checked."""
    return _Checked(policy() if isinstance(policy, type) else policy)


def own_name(name: str) -> str:
    """A name that is none of ours, under which a policy would be given our title and our promise."""
    return f"{name} (own)" if name.strip().lower() in (*POLICIES, "optimum") else name


def _title(name: str) -> str:
    return name[:1].upper() + name[1:]


def _only_policy_in(path: Path) -> Entry:
    entries = policies_in(path)
    if len(entries) > 1:
        names = format_list((entry.maker for entry in entries), most=8)
        raise InputError(f"{path}: it defines {names}; name one, as {path}:{entries[0].maker}")
    return entries[0]


def _policy_in(path: Path, member: str) -> Entry:
    source, module = _load(path)
    if not hasattr(module, member):
        names = format_list((entry.maker for entry in policies_in(path)), most=8)
        raise InputError(f"{path}: it has no {member!r}; it defines {names}")
    with error_context(f"{path}:{member}"):
        _decide_of(getattr(module, member))
    return _entry(path, source, module, member)


def _entry(path: Path, source: str, module: ModuleType, member: str) -> FilePolicy:
    name = own_name(member)
    described = (getattr(module, member).__doc__ or "").strip().partition("\n")[0]
    summary = f"{described} From {path.name}.".lstrip()
    return FilePolicy(name, _title(name), summary, member, path.absolute(), source)


def _looks_like_policy(name: str, member: object, module: ModuleType) -> bool:
    if name.startswith("_") or getattr(member, "__module__", None) != module.__name__:
        return False
    if inspect.isfunction(member):
        required = [p for p in inspect.signature(member).parameters.values() if p.default is p.empty]
        uses_order = "Order" in member.__code__.co_names
        return len(required) == 1 and (required[0].name == "situation" or uses_order)
    return callable(getattr(member, "decide", None))


def _load(path: Path) -> tuple[str, ModuleType]:
    try:
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path}: it is larger than the limit of {MAX_BYTES // 2**20} MB")
        with tokenize.open(path) as file:
            source = file.read()
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file; check the name and the folder") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror})") from None
    except (SyntaxError, UnicodeDecodeError):
        raise InputError(f"{path}: this is not UTF-8 text; save it again as UTF-8") from None
    with _reporting(path.name, str(path.absolute())):
        return source, _module(path.absolute(), source)


@lru_cache(maxsize=16)
def _module(path: Path, source: str) -> ModuleType:
    module = ModuleType(f"optiwind_policy_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # a dataclass looks its own module up
    # With no date, this entry is never checked against the file, so an error quotes the text that ran.
    linecache.cache[str(path)] = (len(source), None, source.splitlines(keepends=True), str(path))
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))  # for the modules beside it
    exec(compile(source, str(path), "exec", dont_inherit=True), vars(module))
    return module


def _fresh(policy: Any) -> Any:
    """An object that remembers nothing of earlier runs."""
    return policy() if isinstance(policy, type) else copy.deepcopy(policy)


def _decide_of(policy: Any) -> Callable[[Situation], object]:
    decide: Callable[[Situation], object] = getattr(policy, "decide", policy)
    if not callable(decide):
        raise InputError("a policy is a name, a function of the situation, or an object with a decide method")
    return decide


@contextmanager
def _reporting(name: str, file: str = "") -> Iterator[None]:
    """Turn an error in the user's code into an InputError that quotes its line."""
    try:
        with redirect_stdout(sys.stderr):  # what it prints must not end up inside --json
            yield
    except (Exception, SystemExit) as error:
        raise InputError(_describe_error(error, name, file)) from error


def _describe_error(error: BaseException, name: str, file: str) -> str:
    kind = type(error).__name__
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        line = (error.text or "").strip()
        return f"{Path(error.filename).name}, line {error.lineno}: {kind}: {error.msg}\n    {line}"
    ours = Path(__file__).parents[1]
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if frame.filename == file]
    if not file:
        theirs = [frame for frame in frames[2:] if not Path(frame.filename).is_relative_to(ours)]
    what = str(error) if isinstance(error, InputError) else f"{kind}: {error}".removesuffix(": ")
    if not theirs:
        return f"{name}: {what}"
    frame = theirs[-1]
    return f"{Path(frame.filename).name}, line {frame.lineno}: {what}\n    {frame.line}"


class _Checked:
    """A policy whose answer is checked to be orders that can be followed."""

    def __init__(self, policy: Any) -> None:
        self._decide = _decide_of(policy)

    def decide(self, situation: Situation) -> Order | Sequence[Order]:
        answer = self._decide(situation)
        orders: list[Order] = []
        for order in answer if isinstance(answer, list | tuple) else [answer]:
            if not isinstance(order, Order):
                what = repr(answer)
                if len(what) > LONGEST_QUOTED:
                    # An option is a tuple too, but it was not meant as a list of orders.
                    wrong = order if type(answer) in (list, tuple) else answer
                    what = f"an object of type {type(wrong).__name__}"
                raise InputError(
                    f"the policy returned {what}; return Order(target=fire.id), or Order() to wait"
                )
            if not isinstance(order.target, str | None):
                raise InputError("the policy's target is not a fire's id; return Order(target=fire.id)")
            if not isinstance(order.reason, str):
                raise InputError("the policy's reason is not text")
            orders.append(order)
        return answer if isinstance(answer, Order) else orders


class _Reported:
    """A policy whose errors are reported with their line."""

    def __init__(self, policy: Policy, name: str, file: str = "") -> None:
        self._policy = policy
        self._name = name
        self._file = file

    def decide(self, situation: Situation) -> Order | Sequence[Order]:
        with _reporting(self._name, self._file):
            return self._policy.decide(situation)
