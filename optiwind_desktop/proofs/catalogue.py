"""Every proof by name, in the paper's order."""

from fractions import Fraction

from optiwind_desktop.adversaries.catalogue import entry_of, find_adversary
from optiwind_desktop.errors import InputError
from optiwind_desktop.proofs.framework.proof import FINEST, Proof
from optiwind_desktop.proofs.theorems.above_t0 import AboveT0
from optiwind_desktop.proofs.theorems.above_t1 import AboveT1
from optiwind_desktop.proofs.theorems.appendix import Appendix
from optiwind_desktop.proofs.theorems.centred import Centred
from optiwind_desktop.proofs.theorems.five_fires import FiveFires
from optiwind_desktop.proofs.theorems.four_fires import FourFires
from optiwind_desktop.proofs.theorems.four_fires_ratio import FourFiresRatio
from optiwind_desktop.proofs.theorems.golden import Golden
from optiwind_desktop.proofs.theorems.halving import Halving
from optiwind_desktop.proofs.theorems.large_delay import LargeDelay
from optiwind_desktop.proofs.theorems.large_delay_crew import LargeDelayCrew
from optiwind_desktop.proofs.theorems.medium_delay import MediumDelay
from optiwind_desktop.proofs.theorems.model import Model
from optiwind_desktop.proofs.theorems.no_delay import NoDelay
from optiwind_desktop.proofs.theorems.polygon import OnAPolygon
from optiwind_desktop.proofs.theorems.ring import Ring
from optiwind_desktop.proofs.theorems.small_delay import SmallDelay
from optiwind_desktop.proofs.theorems.small_delay_ratio import SmallDelayRatio
from optiwind_desktop.proofs.theorems.star import OnAStar

_IN_ORDER: tuple[type[Proof], ...] = (
    Model, Halving, NoDelay, LargeDelay, LargeDelayCrew, SmallDelay, SmallDelayRatio, AboveT0, AboveT1,
    MediumDelay, FiveFires, Golden, FourFires, FourFiresRatio, OnAPolygon, Centred, Ring, OnAStar, Appendix,
)  # fmt: skip

PROOFS = {proof.name: proof for proof in _IN_ORDER}


def find_proof(name: str) -> type[Proof]:
    proof = PROOFS.get(name.strip().lower())
    if proof is None:
        raise InputError(f"there is no proof {name!r}; choose from {', '.join(PROOFS)}")
    return proof


def proof_behind(adversary: str, n: int, delay: Fraction) -> tuple[type[Proof], int, Fraction]:
    """The proof that plays an adversary, with the nearest n and T that it can show."""
    strategy = find_adversary(adversary).build(n, delay)
    entry = entry_of(strategy)
    assert entry is not None
    kind = PROOFS[entry.name] if strategy.figure < 1 else LargeDelayCrew
    n = min(max(strategy.n, kind.fires[0]), kind.fires[-1])
    delay = strategy.delay.limit_denominator(FINEST)
    return kind, n, delay if kind.delays(n).allows(delay) else kind.usual_delay(n)
