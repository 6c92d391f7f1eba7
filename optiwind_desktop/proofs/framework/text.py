"""The prose of a proof that no n or T changes: its formal statement, and each step's general argument.

It lives in `resources/proofs`, one file a proof. `shared.toml` holds what several proofs use.
"""

import tomllib
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from optiwind_desktop.resources import RESOURCES

FOLDER = RESOURCES / "proofs"
SHARED = "shared"


class ProofText(NamedTuple):
    """One proof's prose. Sentences mark their mathematics as `notation` describes."""

    label: str
    """The result's short name, such as "Theorem 3"."""
    rests_on: tuple[str, ...]
    """The proofs whose results it uses, by name."""
    standing: str
    """Whose result it is, and how far it has been checked."""
    is_ours: bool
    theorem: str
    formula: str
    definitions: tuple[str, ...]
    rules: tuple[str, ...]
    """The rule of each policy or adversary that it plays."""
    arguments: Mapping[str, str]
    """The general arguments, by `Step.argument`."""


class KeyEntry(NamedTuple):
    """A row of the key to the notation. `in_paper` is empty where the paper has no such symbol."""

    symbol: str
    meaning: str
    in_paper: str = ""


@cache
def proof_text(name: str) -> ProofText:
    """The prose of the proof of this name."""
    own = _read(name)
    shared = _read(SHARED)
    arguments = shared["arguments"] | own.get("arguments", {})
    return ProofText(
        label=own["label"],
        rests_on=tuple(own["rests_on"]),
        standing=shared["standings"][own["standing"]],
        is_ours=own["standing"] in ("certificate", "ours"),
        theorem=_one_line(own["theorem"]),
        formula=own["formula"],
        definitions=tuple(_one_line(shared["definitions"][key]) for key in own["definitions"]),
        rules=tuple(_one_line(shared["rules"][key]) for key in own["rules"]),
        arguments={key: _one_line(text) for key, text in arguments.items()},
    )


@cache
def every_text() -> dict[str, ProofText]:
    """The prose of every proof, by name."""
    names = sorted(path.stem for path in FOLDER.glob("*.toml") if path.stem != SHARED)
    return {name: proof_text(name) for name in names}


def notation_key() -> list[KeyEntry]:
    """Each symbol of the proofs, with the paper's own."""
    return [KeyEntry(*row) for row in _read(SHARED)["key"]["symbols"]]


def picture_key() -> list[KeyEntry]:
    """What each kind of mark in a step's picture means."""
    return [KeyEntry(*row) for row in _read(SHARED)["key"]["marks"]]


@cache
def _read(name: str) -> dict[str, Any]:
    return tomllib.loads((FOLDER / f"{name}.toml").read_text(encoding="utf-8"))


def _one_line(text: str) -> str:
    return " ".join(text.split())
