"""Lists inside sentences."""

from collections.abc import Iterable

MOST_NAMED = 3
"""How many fires or crews a sentence names before it counts them instead."""


def format_list(items: Iterable[object], most: int | None = None, last: str = "and") -> str:
    """Items as "a, b and c". Of more than `most`, the first few and a count: "a, b and 5 more"."""
    names = _at_most(items, most)
    if len(names) < 2:
        return "".join(names)
    return f"{', '.join(names[:-1])} {last} {names[-1]}"


def format_few(items: Iterable[object]) -> str:
    """The first few items by name, and a count of the rest: "Ridge (3), Mill Creek (8) and 5 more"."""
    return format_list(items, MOST_NAMED)


def format_sequence(items: Iterable[object]) -> str:
    """The first few items in their order: "Ridge (3), then Mill Creek (8), then 5 more"."""
    return ", then ".join(_at_most(items, MOST_NAMED))


def _at_most(items: Iterable[object], most: int | None) -> list[str]:
    names = [str(item) for item in items]
    if most is None or len(names) <= most:
        return names
    shown = max(most - 1, 1)
    return [*names[:shown], f"{len(names) - shown:,} more"]
