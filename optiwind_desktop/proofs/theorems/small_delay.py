"""Theorem 3: under T0 the halving trap still fits."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.adversaries import Scripted, as_printed
from optiwind_desktop.game import Run, play
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import Term, check, named, worded
from optiwind_desktop.proofs.framework.contest import ContestProof
from optiwind_desktop.proofs.framework.figures import Bars, Moment, ReferenceLine, ValueBar
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import ZERO, called, sub
from optiwind_desktop.proofs.framework.proof import Delays
from optiwind_desktop.proofs.framework.step import Erratum, Step
from optiwind_desktop.theory import t0
from optiwind_desktop.theory.games import KEEP, TURN


def distance_bars(run: Run, levels: list[ReferenceLine], count: int | None = None) -> Bars:
    """How far a crew that keeps going is from the first fire at each later release."""
    first, *later = run.fires[:count]
    shorts = [(fire, parts.short_of(run, fire, first.at).value) for fire in later]
    bars = [ValueBar(f"${sub('d', fire)}$", short, fire.index) for fire, short in shorts]
    return Bars("Distance short at each release", bars, levels)


def halved(n: int, moves: str) -> str:
    """`ContestProof.short`, for the adversary of Theorem 3."""
    left = n - 1 - len(moves)
    return f"2^{{{left - 2}}}(U + 2e) - e" if left >= 2 else "e"


class SmallDelayProof(ContestProof):
    """The proof that the performance is 1/n under T0."""

    name = "small-delay"
    title = "Short delay: performance"
    source = "Theorem 3"
    statement = "For T under T₀ = 1/(2ⁿ⁻³ + 1), no policy's performance beats the 1/n that GR0 is sure of."
    fires = range(3, 8)
    usual_n = 4
    adversary = "small-delay"

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ZERO, t0(n))

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return t0(n) * Fraction(3, 4)

    @property
    def bound(self) -> Term:
        return 1 / self.N

    def short(self, moves: str) -> str:
        return halved(self.n, moves)

    def argue(self) -> Iterator[Step]:
        yield from (self._backwards(), self._room(), self._timetable())

    def _backwards(self) -> Step:
        run = self.contest.run("")
        first, *later = run.fires
        last, before = (parts.short_of(run, fire, first.at) for fire in (later[-1], later[-2]))
        second = parts.short_of(run, later[0], first.at)
        return Step(
            "Plan the trap backwards",
            "All fires weigh 1, and the crew should serve just one. The last fire must come before the "
            "crew arrives, at some tiny distance $e$. The one before must be a delay earlier, so more than "
            "$T$ short. Before that, the halving rule makes each distance more than twice the next.",
            r"d_n = e, \qquad d_{n-1} > T, \qquad d_i > 2\,d_{i+1} \quad\Rightarrow\quad d_2 > 2^{n-3}\,T",
            [
                check("The last two are a delay apart", before - last, ">=", self.T),
                check("The doublings add up", second, ">", named("2", 2) ** (self.N - 3) * self.T),
            ],
            Moment(run, later[-1].release, gaps=[parts.gap_to(run, fire, first.at) for fire in later]),
            [
                distance_bars(run, [ReferenceLine(self.delay, "$T$")]),
                parts.approach_lens("The last two releases", Fraction(2), first.at, before.value),
            ],
            argument="backwards",
        )

    def _room(self) -> Step:
        run = self.contest.run("")
        first, second = run.fires[:2]
        return Step(
            "It fits if $T < T_0$",
            "The crew starts 1 from $f_1$, and $f_2$ must wait for $T$, so $d_2$ is at most $1 - T$. Both "
            "demands can be met exactly when $T < T_0$. Our adversary plans for a delay $U$ half-way from "
            "$T$ to $T_0$. A crew that turns has further to go, which only leaves more room.",
            r"2^{n-3}\,T < d_2 \le 1 - T \quad\Leftrightarrow\quad T < T_0 = \frac{1}{2^{n-3}+1}",
            [
                check("There is room", named("2", 2) ** (self.N - 3) * self.T, "<", 1 - self.T),
                parts.delay_kept([first, second], self.T),
            ],
            Moment(
                run,
                second.release,
                gaps=[parts.gap_to(run, second, first.at)],
                lapses=[parts.between(first, second, "at least $T$")],
            ),
            [
                distance_bars(
                    run,
                    [
                        ReferenceLine(1 - self.delay, "1 − $T$"),
                        ReferenceLine(2 ** (self.n - 3) * self.delay, f"{2 ** (self.n - 3)}$T$"),
                    ],
                )
            ],
            argument="room",
        )

    def _timetable(self) -> Step:
        n = self.n
        delay = self.delay
        if n < 4 or not 0 < delay <= Fraction(1, 3 * 2 ** (n - 3) + 1):
            n = 4
            delay = Fraction(1, 10)
        crew = Scripted(KEEP * (n - 2) + TURN)
        printed = play(as_printed.theorem_3(n, delay), crew, crew.driver)
        shown = SmallDelayProof(n, delay)
        run = shown.contest.run(KEEP * (n - 2) + TURN)
        title = "The last two releases halve as well"
        short = [parts.short_of(printed, fire, printed.fires[0].at) for fire in printed.fires[-2:]]
        fault = Step(
            title,
            "The paper's timetable puts every fire at −1; all but the first belong at +1, as here. Even "
            f"then, its last two releases need not halve. With $n$ = "
            f"{n} and $T$ = {format_value(delay)}, a crew "
            "that turns at the last release serves both.",
            r"t_i = 2 - \frac{1-T}{2^{i-2}} + \frac{1-T}{2^{n-2}} - \frac{T}{2}, \qquad t_n = t_{n-1} + T",
            [
                check("The last distance is not under half", 2 * short[1], ">=", short[0]),
                check("The crew beats the bound", parts.share(printed), ">", 1 / named("n", n)),
            ],
            *self._last_turn(printed),
            as_printed=True,
            values=shown.values,
        )
        before, last = (parts.short_of(run, fire, run.fires[0].at) for fire in run.fires[-2:])
        moment, panels = self._last_turn(run)
        return Step(
            title,
            "With these distances every release more than halves the one before, the last included. Here "
            f"$n$ = {n} and $T$ = {format_value(delay)}, and a crew "
            f"that turns at the very last release finds "
            f"{called(run.fires[-2])} already closed.",
            r"d = 2^{m-2}(U + 2e) - e \ \text{ with } m \ge 2 \text{ fires to come, then } d_n = e",
            [
                check("The last distance is under half", 2 * last, "<", before),
                check("The crew serves one", worded("fires", len(run.services)), "=", 1),
            ],
            moment,
            panels,
            erratum=Erratum("the printed timetable can give two fires away. The theorem stands.", fault),
            values=shown.values,
            argument="timetable",
        )

    def _last_turn(self, run: Run) -> tuple[Moment, list[Bars]]:
        earlier, last = run.fires[-2:]
        moment = Moment(
            run,
            parts.last_event(run),
            [earlier.index, last.index],
            trips=[parts.trip(run, last.release, earlier)],
        )
        half = parts.short_of(run, earlier, run.fires[0].at).value / 2
        return moment, [distance_bars(run, [ReferenceLine(half, f"${sub('d', earlier)}$/2")])]
