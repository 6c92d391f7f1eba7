"""Sources of fires that watch the crew and answer it: one module an adversary."""

from optiwind_desktop.adversaries.base import Adversary, Case, Cue, Table
from optiwind_desktop.adversaries.catalogue import ADVERSARIES, MAX_DUEL_FIRES, entry_of, find_adversary
from optiwind_desktop.adversaries.match import Match, create, duel, rematch, stage
from optiwind_desktop.adversaries.scripted import Scripted

__all__ = [
    "ADVERSARIES", "MAX_DUEL_FIRES", "Adversary", "Case", "Cue", "Match", "Scripted", "Table", "create",
    "duel", "entry_of", "find_adversary", "rematch", "stage",
]  # fmt: skip
