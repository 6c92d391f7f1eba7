"""The crew's side of Propositions 3 and 4: hold to the first fire, unless a clearly heavier one comes."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from optiwind_desktop.game import Driver, Order, Run, Situation, play
from optiwind_desktop.policies.gr0 import heaviest_first
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Duration, Moment, ReferenceLine
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF, ONE
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.territory import Number

NEARLY = Fraction(99, 100)
JUST_OVER = Fraction(101, 100)


class Holder:
    """Greedy once the first fire is served, or another weighs over `limit` times as much."""

    def __init__(self, limit: Number) -> None:
        self._limit = limit

    def decide(self, situation: Situation) -> Order:
        fires = situation.released
        if situation.served or not fires or any(f.weight > self._limit * fires[0].weight for f in fires):
            return heaviest_first(situation)
        return Order(fires[0].id)


def floor_steps(proof: ContestProof, limit: Term) -> Iterator[Step]:
    """For a proof whose n − 1 delays last at least 1. `limit` is the weight at which both cases are equal."""
    yield from (_holds(proof, limit), _turns(proof, limit))


def _play(proof: ContestProof, moves: str, limit: Term, share: Fraction) -> Run:
    """The adversary's timetable down one branch, with each later fire weighing `share` of the limit."""
    first, *later = proof.contest.run(moves).fires
    weight = share * Fraction(limit.value)
    fires = [(first.at, first.release, ONE), *((fire.at, fire.release, weight) for fire in later)]
    return play(parts.day(proof.delay, proof.n, fires), Holder(limit.value), Driver("holder"))


def _step(
    proof: ContestProof,
    limit: Term,
    words: Sequence[str],
    run: Run,
    least: Term,
    *lapses: Duration,
    argument: str,
) -> Step:
    title, claim, formula = words
    return Step(
        title,
        claim,
        formula,
        [
            check("On this day", worded("performance", run.performance), ">=", least),
            check("That is the adversary's bound", least, "=", proof.bound),
        ],
        Moment(run, parts.last_event(run), lapses=lapses),
        [parts.weight_bars(run, levels=[ReferenceLine(limit.value, "κ")])],
        argument=argument,
        policy="minimax",
    )


def _holds(proof: ContestProof, limit: Term) -> Step:
    run = _play(proof, "", limit, NEARLY)
    last = run.fires[-1].release
    words = (
        "The floor, if no heavy fire comes",
        f"With κ = {format_value(limit.value, 4)}, let the crew hold to $f_1$ unless a fire weighs over κ. "
        "It arrives within 1, and $n - 1$ delays last at least that long. So at most $n - 2$ rivals come "
        "first, wherever they are. Of any fires after that, it serves the heaviest, which is a larger share "
        "still.",
        r"(n-1)\,T \ge 1 \quad\Rightarrow\quad \text{performance} \ge \frac{1}{1 + (n-2)\,\kappa}",
    )
    wait = Duration(last, last + proof.delay, -HALF, "no release for $T$")
    return _step(proof, limit, words, run, 1 / (1 + (proof.N - 2) * limit), wait, argument="holds")


def _turns(proof: ContestProof, limit: Term) -> Step:
    words = (
        "The floor, if a heavy fire comes",
        "From then on the crew heads for the heaviest fire, so it serves the day's greatest weight $W$, "
        "which is over κ. The first fire weighs 1, and no other more than $W$. Either way the floor meets "
        "the ceiling, and the ratio is never below the performance.",
        r"\text{performance} \ge \frac{W}{1 + (n-1)\,W} > \frac{\kappa}{1 + (n-1)\,\kappa}",
    )
    return _step(
        proof,
        limit,
        words,
        _play(proof, "t", limit, JUST_OVER),
        limit / (1 + (proof.N - 1) * limit),
        argument="turns",
    )
