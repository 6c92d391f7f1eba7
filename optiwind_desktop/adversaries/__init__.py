"""Sources of fires that watch the crew and answer it: one module an adversary."""

from optiwind_desktop.adversaries.base import Adversary, Case, Cue, TableAdversary
from optiwind_desktop.adversaries.catalogue import ADVERSARIES, MAX_DUEL_FIRES, entry_of, find_adversary
from optiwind_desktop.adversaries.match import Match, create, duel, rematch, set_up_match
from optiwind_desktop.adversaries.scripted import Scripted

# Released names, which programs may still import.
Table = TableAdversary
stage = set_up_match

__all__ = [
    "ADVERSARIES", "MAX_DUEL_FIRES", "Adversary", "Case", "Cue", "Match", "Scripted", "Table",
    "TableAdversary", "create", "duel", "entry_of", "find_adversary", "rematch", "set_up_match", "stage",
]  # fmt: skip
