"""Every proof by name, in the paper's order and then ours."""

from fractions import Fraction

from optiwind_desktop.adversaries.catalogue import entry_of, find_adversary
from optiwind_desktop.errors import InputError
from optiwind_desktop.proofs.framework.proof import FINEST, Proof
from optiwind_desktop.proofs.theorems.above_t0 import AboveT0Proof
from optiwind_desktop.proofs.theorems.above_t1 import AboveT1Proof
from optiwind_desktop.proofs.theorems.appendix import AppendixProof
from optiwind_desktop.proofs.theorems.centred import CentredProof
from optiwind_desktop.proofs.theorems.discovered import DiscoveredProof, DiscoveredRatioProof
from optiwind_desktop.proofs.theorems.five_fires import FiveFiresProof
from optiwind_desktop.proofs.theorems.four_fires import FourFiresProof
from optiwind_desktop.proofs.theorems.four_fires_ratio import FourFiresRatioProof
from optiwind_desktop.proofs.theorems.golden import GoldenProof
from optiwind_desktop.proofs.theorems.halving import HalvingProof
from optiwind_desktop.proofs.theorems.large_delay import LargeDelayProof
from optiwind_desktop.proofs.theorems.large_delay_crew import LargeDelayCrewProof
from optiwind_desktop.proofs.theorems.medium_delay import MediumDelayProof
from optiwind_desktop.proofs.theorems.minimax import MinimaxProof
from optiwind_desktop.proofs.theorems.model import ModelProof
from optiwind_desktop.proofs.theorems.no_delay import NoDelayProof
from optiwind_desktop.proofs.theorems.polygon import PolygonProof
from optiwind_desktop.proofs.theorems.refutations import Claim1RefutedProof, OffTheEndsProof
from optiwind_desktop.proofs.theorems.ring import RingProof
from optiwind_desktop.proofs.theorems.small_delay import SmallDelayProof
from optiwind_desktop.proofs.theorems.small_delay_ratio import SmallDelayRatioProof
from optiwind_desktop.proofs.theorems.star import StarProof

_IN_ORDER: tuple[type[Proof], ...] = (
    ModelProof,
    HalvingProof,
    NoDelayProof,
    LargeDelayProof,
    LargeDelayCrewProof,
    SmallDelayProof,
    SmallDelayRatioProof,
    AboveT0Proof,
    AboveT1Proof,
    MediumDelayProof,
    FiveFiresProof,
    GoldenProof,
    FourFiresProof,
    FourFiresRatioProof,
    PolygonProof,
    CentredProof,
    RingProof,
    StarProof,
    AppendixProof,
    DiscoveredProof,
    MinimaxProof,
    DiscoveredRatioProof,
    Claim1RefutedProof,
    OffTheEndsProof,
)

PROOFS = {proof.name: proof for proof in _IN_ORDER}


def find_proof(name: str) -> type[Proof]:
    """The proof of this name. Raises InputError, with the names, if there is none."""
    proof = PROOFS.get(name.strip().lower())
    if proof is None:
        raise InputError(f"there is no proof {name!r}; choose from {', '.join(PROOFS)}")
    return proof


def proof_behind(adversary: str, n: int, delay: Fraction) -> tuple[type[Proof], int, Fraction]:
    """The proof that plays an adversary, with the nearest n and T that it can show."""
    strategy = find_adversary(adversary).build(n, delay)
    entry = entry_of(strategy)
    assert entry is not None
    kind = PROOFS[entry.name] if strategy.bound < 1 else LargeDelayCrewProof
    n = min(max(strategy.n, kind.fires[0]), kind.fires[-1])
    delay = strategy.delay.limit_denominator(FINEST)
    if kind is DiscoveredRatioProof:
        # These play the same tree, and go on to say which of the paper's results it refutes.
        refutations = (Claim1RefutedProof, OffTheEndsProof)
        kind = next((each for each in refutations if n in each.fires and each.delays(n).allows(delay)), kind)
    return kind, n, delay if kind.delays(n).allows(delay) else kind.usual_delay(n)
