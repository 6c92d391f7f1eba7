"""Claim 1: the ratio with four fires, one tree for each range of the delay."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.adversaries import Cue, TableAdversary, set_up_match
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Moment, Tree
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import ONE, called
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Erratum, Step
from optiwind_desktop.proofs.theorems.devices import levelled_step
from optiwind_desktop.proofs.theorems.refutations import claim_1_plot
from optiwind_desktop.theory import Measure, bounds
from optiwind_desktop.theory.games import claim_1
from optiwind_desktop.theory.paper import paper_value

SIXTH = Fraction(1, 6)


class FourFiresRatioProof(ContestProof):
    """The proof of Claim 1's figures, as upper bounds."""

    name = "four-fires-ratio"
    title = "Four fires: ratio"
    source = "Claim 1"
    statement = "With four fires and 1/6 ≤ T < 1, no policy's ratio beats the five values of Claim 1."
    fires = range(4, 5)
    usual_n = 4
    usual_moves = "tk"
    adversary = "four-fires-ratio"
    measure = Measure.RATIO

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(SIXTH, ONE)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return Fraction(1, 4)

    @property
    def bound(self) -> Term:
        return worded("claimed", paper_value(4, self.delay, Measure.RATIO).value)

    def argue(self) -> Iterator[Step]:
        yield from (self._too_much_drift(), self._pruned(), levelled_step(self))

    def conclude(self) -> Iterator[Step]:
        title = "Five trees, five ceilings"
        ours = worded("our bound", bounds(4, self.delay).ratio.upper)
        fault = Step(
            title,
            "The paper claims that no adversary does better, so that these five values are the best ratio. "
            "Its case study has every fire at an end, and a hindsight that serves them all in order. Without "
            "those limits an adversary does better at every delay: see “Claim 1 refuted”.",
            r"\gamma(4, T) = \text{Claim 1's value}",
            [check("Every crew can be held lower", ours, "<", self.bound)],
            panels=[claim_1_plot(self.delay, float(ours.value))],
            as_printed=True,
        )
        yield Step(
            title,
            "Each time the delay passes 1/5, 1/4, 1/3 or 1/2, this adversary must settle for a smaller tree, "
            "and its value steps up. The games here prove that no crew beats these values. They do not show "
            "that a crew can reach them, and none can.",
            r"\gamma(4, T) \le \text{Claim 1's value}",
            [check("This tree's best leaf is its step", worded("best", self.tree.best), "=", self.bound)],
            panels=[claim_1_plot(self.delay, float(self.bound.value))],
            erratum=Erratum("Claim 1's values are only upper bounds.", fault),
            argument="conclusion",
        )

    def _too_much_drift(self) -> Step:
        # The whole tree's tightest timetable; past T = 1/3 it does not fit at all, so it is shown at 1/6.
        delay = self.delay if self.delay < Fraction(3, 10) else SIXTH
        margin = Fraction(1, 100)
        cues = {"": Cue(2 * delay + 3 * margin), "t": Cue(delay + margin), "tt": Cue(margin)}
        run = set_up_match(TableAdversary(4, delay, cues)).follow("ttt")
        shuttle = parts.shuttle(run)
        last = run.fires[-1]
        miss = parts.trip(shuttle, Fraction(5), last)
        return Step(
            "The whole tree drifts too far",
            "The paper asks that hindsight serve all four. Leaving room for every release means turns $2T$ "
            f"and $T$ short, and each brings the day forward by twice "
            f"that. At $T$ = {format_value(delay)}, a crew "
            f"that always turns makes {called(last)} close before hindsight's visit at time 7.",
            r"t_4 < 6 - 2\,(2T + T) = 6 - 6T, \qquad t_4 + 2 \ge 7 \ \text{ needs } T < \frac{1}{6}",
            [
                parts.arrives("Hindsight is late", miss),
                check(
                    "So the optimum is not the total", worded("optimum", parts.hindsight(run).bound), "<", 4
                ),
            ],
            Moment(run, parts.last_event(run), trips=[miss], other=shuttle),
            [parts.deadline_lens(miss)],
            values=f"n = 4, T = {format_value(delay)}",
            argument="too-much-drift",
        )

    def _pruned(self) -> Step:
        end = claim_1(self.delay)[0]
        tight = min(self.tree.leaves, key=lambda leaf: self._slack(leaf.moves)).moves
        run = self.contest.run(tight)
        shuttle = parts.shuttle(run)
        return Step(
            "Drop releases until hindsight keeps up",
            "Leaving a release out lets the earlier ones come later, which cuts the drift. For this delay "
            "the adversary keeps the tree shown, whose tightest branch, played here, drifts by "
            f"{1 / end}$T$. Change $T$ to see the other trees.",
            rf"\text{{drift}} \approx {1 / end}\,T < 1",
            [
                check("This tree fits the delay", int(1 / end) * self.T, "<", 1),
                check("Hindsight meets every window", worded("least to spare", self._slack(tight)), ">=", 0),
            ],
            Moment(run, parts.last_event(shuttle), other=shuttle),
            [Tree("The tree for this delay", self.tree, tight)],
            argument="pruned",
        )

    def _slack(self, moves: str) -> Fraction:
        """The least time that the shuttle has to spare on a branch; negative if it misses a fire."""
        shuttle = parts.shuttle(self.contest.run(moves))
        services = (shuttle.service(fire.id) for fire in shuttle.fires)
        return min(
            Fraction(service.fire.deadline - service.time) if service else -ONE for service in services
        )
