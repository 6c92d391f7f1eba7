"""The crew that matches the discovered trees. The proof is ours, and is not peer reviewed."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property

from optiwind_desktop.adversaries import Scripted, create
from optiwind_desktop.game import play
from optiwind_desktop.policies import run_policy
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.figures import Bars, Curve, Moment, Pin, Plot, ReferenceLine, ValueBar
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import HALF, ONE, called, sub
from optiwind_desktop.proofs.framework.proof import Delays, Proof
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.proofs.theorems.model import staircase
from optiwind_desktop.theory import Measure, t0
from optiwind_desktop.theory.discovery.certificate_file import SHIPPED_FIRES, shipped_certificate
from optiwind_desktop.theory.minimax import FIRST_TARGET_STAYS, MinimaxRule, minimax_rule

MINIMAX = ("minimax", "")
LIGHT = Fraction(1, 10)
"""A weight that the crew never turns for, against a target of 1."""


class MinimaxProof(Proof):
    """The proof that the policy minimax is sure of the discovered tree's performance."""

    name = "minimax"
    title = "The matching crew"
    source = "Our proof, not peer reviewed"
    statement = "For T₀ ≤ T < 1 and up to seven fires, the policy minimax is sure of the discovered bound."
    fires = SHIPPED_FIRES
    usual_n = 6
    policy = "minimax"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(t0(n), ONE)  # under T0, heaviest first is as good

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return max(Fraction(2, 5), t0(n))

    def argue(self) -> Iterator[Step]:
        yield from (self._booking(), self._phases(), self._picks(), self._stakes())
        yield from (self._first_target(), self._limit(), self._tests(), self._meets())

    @cached_property
    def _rule(self) -> MinimaxRule:
        return minimax_rule(self.n, self.delay)

    @cached_property
    def _x(self) -> Term:
        return named("x", self._rule.x)

    def _booking(self) -> Step:
        behind = (HALF, 1 + self.delay, Fraction(5))
        run = run_policy(parts.day(self.delay, self.n, [(-ONE, ONE, ONE), behind]), "minimax")
        fire = run.fires[1]
        onward = parts.trip(run, fire.release, replace(fire, at=ONE))
        return Step(
            "Only the ends matter",
            f"The crew books each new fire at the end that lies beyond it: {called(fire)}, at 1/2, is booked "
            "at +1. A crew that would reach that end by the deadline passes the real place sooner, inside "
            "the window. So it only ever has to choose between two ends.",
            r"\text{arrival at the fire} \le \text{arrival at its end} \le t_i + 2",
            [
                parts.arrives("The booked end is in time", onward, late=False),
                check(
                    "The real place comes sooner",
                    worded("served", run.services[-1].time),
                    "<",
                    worded("arrival", onward.track.end.time),
                ),
            ],
            Moment(
                run,
                parts.last_event(run),
                pins=[Pin(onward.track.end.time, ONE, "its booked end", fire.index)],
                titles=MINIMAX,
            ),
            argument="booking",
        )

    def _phases(self) -> Step:
        fires = [(-ONE, ONE, ONE), (ONE, 1 + self.delay, LIGHT), (ONE, Fraction(7, 2), ONE)]
        run = run_policy(parts.day(self.delay, self.n, fires), "minimax")
        first, second, _ = run.fires
        back = parts.trip(run, run.services[0].time, second)
        share = parts.weight(first) / (parts.weight(first) + parts.weight(second))
        return Step(
            "The day splits into phases",
            "A phase starts at a release when the crew has no target, and ends when it has served the fires "
            f"booked at its end. Those at the other end, like {called(second)}, are written off. No fire "
            "counts in two phases, so it is enough to serve $1/x$ of each.",
            r"\text{served} \ge \frac{1}{x}\,S \ \text{ in each phase} \quad\Rightarrow\quad "
            r"\text{performance} \ge \frac{1}{x}",
            [
                parts.arrives("The other end is lost", back),
                check("The first phase has its share", share, ">=", 1 / self._x),
            ],
            Moment(run, parts.last_event(run), titles=MINIMAX),
            [parts.weight_bars(run)],
            argument="phases",
        )

    def _picks(self) -> Step:
        # The discovered tree's first ladder, with weights so light that the crew declines them all.
        timetable = create("discovered", self.n, self.delay).follow("").fires
        fires = [(fire.at, fire.release, LIGHT if fire.index else ONE) for fire in timetable]
        run = run_policy(parts.day(self.delay, self.n, fires), "minimax")
        target, *picks = run.fires
        shorts = [parts.short_of(run, fire, target.at) for fire in picks]
        bars = [
            ValueBar(f"${sub('d', fire)}$", short.value, fire.index)
            for fire, short in zip(picks, shorts, strict=True)
        ]
        latest = worded("ladder's first rung", self._rule.first_short(len(picks)))
        return Step(
            "What the crew declines forms a ladder",
            "Let the crew keep going to the end. Pick the last fire that came behind it, then the latest one "
            "that was lost by then, and so on backwards. The picks' distances more than double, and differ "
            "by at least $T$. So they come no later than the rungs of a ladder that fits.",
            r"d_j \ge \max\{2\,d_{j+1},\ d_{j+1} + T\} \quad\Rightarrow\quad d \ge \dots,\ 4T,\ 2T,\ T,\ 0",
            [
                check("The first pick is no nearer than its rung", shorts[0], ">", latest),
                check(
                    "The crew declines them all",
                    worded("served", run.served_weight),
                    "=",
                    parts.weight(target),
                ),
            ],
            Moment(
                run,
                parts.last_event(run),
                gaps=[parts.gap_to(run, f, target.at) for f in picks],
                titles=MINIMAX,
            ),
            [Bars("Distance short at each pick", bars, [ReferenceLine(self.delay, "$T$")])],
            argument="picks",
        )

    def _stakes(self) -> Step:
        left = self.n - 2
        stakes = self._rule.stakes(left, 2)
        least = min(stakes)
        bars = [ValueBar(f"$r$ = {rungs}", stake, solid=stake == least) for rungs, stake in enumerate(stakes)]
        after_one = named("h", min(self._rule.stakes(left - 1, 2)))
        return Step(
            "A ladder can only do so much",
            "Suppose that the crew declines a whole ladder, serves $W$, and has no more than $1/x$. Each "
            "pile that it declined was at most $1/h$ of the weight at stake. Peel the piles off, last first: "
            "before the ladder, $H$ times $W$ was already at stake. The solid bar is the worst ladder.",
            r"H = x \prod_j \left(1 - \frac{1}{h(m - j,\ 2 - d_j)}\right), \qquad "
            r"h(m, D) = \min_{\text{ladders}} H",
            [
                check("Even the worst needs more than the target itself", named("H", least), ">", 1),
                check("With one rung", named("H", stakes[1]), "=", self._x * (1 - 1 / after_one)),
            ],
            panels=[Bars(f"$H$ for a ladder of $r$ rungs in a whole crossing, with $m$ = {left}", bars)],
            argument="stakes",
        )

    def _first_target(self) -> Step:
        delay = Fraction(1, 5)
        turn = Fraction(3, 4)
        rung = Fraction(9, 10)
        fires = [(-ONE, ONE, ONE), (ONE, 2 - turn, ONE), (-ONE, 4 - 2 * turn - rung, ONE)]
        crew = Scripted("tk")
        run = play(parts.day(delay, 6, fires), crew, crew.driver)
        first, second, third = run.fires
        back = parts.trip(run, third.release, first)
        both = parts.short_of(run, second, first.at) + parts.short_of(run, third, second.at)
        gaps = [parts.gap_to(run, second, first.at), parts.gap_to(run, third, second.at)]
        return Step(
            "After an early turn, the first fire still counts",
            "The day's first fire comes with the crew at the base, so it has time to spare. If the crew "
            "turns early and the next ladder starts early too, $f_1$ is still within reach at its first "
            "rung. It is then in that rung's pile, and must not be counted a second time as weight lost.",
            r"d_2 + d_3 \ge \frac{3}{2} \quad\Rightarrow\quad S - w_1 \ge H\,W",
            [
                check("Both are early", both, ">=", named(r"\frac{3}{2}", FIRST_TARGET_STAYS)),
                parts.arrives("$f_1$ is still within reach", back, late=False),
            ],
            Moment(run, third.release, cone=True, trips=[back], gaps=gaps),
            values=f"n = 6, T = {format_value(delay)}",
            argument="first-target",
        )

    def _limit(self) -> Step:
        # Fine steps, so that each jump of the limit is drawn upright.
        shorts = [Fraction(step, 100) for step in range(200)]
        counts = sorted({0, 1, self.n - 2})
        curves = [
            Curve(f"$m$ = {left}", [(float(short), self._rule.limit(left, short, 1)) for short in shorts])
            for left in counts
        ]
        most = self._rule.limit(self.n - 2, 0, 1)
        return Step(
            "Turn just when no ladder can punish it",
            "After a turn, the weight behind, $U$, is the new target, and the drive is $2 - d$ long. A "
            "ladder could hold the crew to $1/x$ only if $S ≥ HU$. So the crew turns when $U$ is over "
            "$S/H$ for every ladder that fits. That limit falls as $d$ grows, and as the "
            "fires left, $m$, run out.",
            r"\text{turn if } U > \text{limit} = \max_{\text{ladders}} \frac{S - a\,W_1}{H}",
            [
                check("With no fire left", worded("limit", self._rule.limit(0, 0, 1)), "=", 1 / self._x),
                check("More fires make it warier", worded("limit", most), ">", 1 / self._x),
            ],
            panels=[Plot("The limit, as a share of the weight at stake", "distance short $d$", curves)],
            argument="limit",
        )

    def _tests(self) -> Step:
        x = self._rule.x
        trials = [MinimaxRule(self.n, self.delay, x * (1 + step / 400)) for step in range(-12, 13)]
        curves = [
            Curve("the first phase", [(rule.x, min(rule.opening_stakes)) for rule in trials]),
            Curve("a later phase", [(rule.x, rule.later_stake) for rule in trials], "dashed"),
        ]
        bolder = MinimaxRule(self.n, self.delay, x - 1e-6)
        plot = Plot(
            "The weight needed at the start of a phase, to hold the crew to 1/$x$",
            "$x$",
            curves,
            [((x, 1.0), f"$x$ = {format_value(x)}")],
            [ReferenceLine(ONE, "1: all there is")],
        )
        return Step(
            "Two tests fix $x$",
            "A drive that starts at a turn is now safe. One that starts a phase has only its own target at "
            "stake, so it is safe if every ladder would need more than that. There is one test for the "
            "day's first drive, of length 1, and one for a later drive. The crew takes the least $x$ that "
            "passes both.",
            r"\text{first: } S_{\text{start}} > 1 \text{ for each ladder}, \qquad "
            r"\text{later: } h(n - 2,\ 2) > 1",
            [
                check("Both tests pass", worded("least", _least_stake(self._rule)), ">=", 1),
                check("With $x$ a millionth less, one fails", worded("least", _least_stake(bolder)), "<", 1),
            ],
            panels=[plot],
            argument="tests",
        )

    def _meets(self) -> Step:
        run = create("best", self.n, self.delay).play("minimax")
        bound = worded("bound", shipped_certificate(self.n, self.delay, Measure.PERFORMANCE).upper)
        pin = ((float(self.delay), float(bound.value)), f"$T$ = {format_value(self.delay)}")
        curves = staircase(self.n, Measure.PERFORMANCE, ONE)
        return Step(
            "The floor meets the ceiling",
            "So the crew is sure of $1/x$. The discovered tree allows no more, to nine places, at every "
            "delay. That settles the best performance for up to seven fires. It steps at "
            "2/3 for five fires, which is not of the form $1/k$, so Conjecture 2 is false.",
            r"\lambda(n, T) = \frac{1}{x} \quad \text{for } n \le 7",
            [
                check("The promise is the tree's bound", 1 / self._x, "=", bound),
                check("Minimax against the strongest adversary", parts.share(run), "=", 1 / self._x),
            ],
            Moment(run, parts.last_event(run), titles=MINIMAX),
            [Plot(f"Performance with {self.n} fires", "delay $T$", curves, [pin])],
            argument="meets",
        )


def _least_stake(rule: MinimaxRule) -> float:
    return min(rule.later_stake, *rule.opening_stakes)
