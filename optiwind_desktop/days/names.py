"""Made-up names for made-up fires."""

import random
from collections.abc import Iterator
from itertools import count, product

FIRST = (
    "Alder", "Amber", "Aspen", "Badger", "Beaver", "Birch", "Bramble", "Cedar", "Clover", "Copper", "Crow",
    "Eagle", "Elk", "Falcon", "Fern", "Flint", "Fox", "Granite", "Hazel", "Heron", "Juniper", "Larch", "Lynx",
    "Maple", "Mill", "Otter", "Owl", "Pine", "Quail", "Raven", "Rowan", "Sage", "Slate", "Willow", "Wren",
)  # fmt: skip
SECOND = (
    "Bend", "Bluff", "Brook", "Creek", "Flat", "Ford", "Gap", "Glen", "Grove", "Hill", "Knoll", "Pass",
    "Peak", "Ridge", "Rock", "Spur",
)  # fmt: skip


def fire_names(rng: random.Random) -> Iterator[str]:
    """Endless and all different. Neighbours start with different words, so that they are told apart."""
    first, second = (sorted(words, key=lambda _: rng.random()) for words in (FIRST, SECOND))
    for lap in count(1):
        for shift, row in product(range(len(second)), range(len(first))):
            name = f"{first[row]} {second[(row + shift) % len(second)]}"
            yield name if lap == 1 else f"{name} {lap}"
