"""Remark 3: a fire left behind is lost once the crew has halved its distance to the target."""

from collections.abc import Iterator
from fractions import Fraction

from optiwind_desktop.adversaries import Scripted
from optiwind_desktop.game import Run, play
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import check, named, worded
from optiwind_desktop.proofs.framework.figures import DrawnGap, Moment, Pin
from optiwind_desktop.proofs.framework.parts import ONE, ZERO
from optiwind_desktop.proofs.framework.proof import Delays, Proof
from optiwind_desktop.proofs.framework.step import Step


class HalvingProof(Proof):
    """The proof of when a fire behind the crew is lost."""

    name = "halving"
    title = "The halving rule"
    source = "Remark 3"
    statement = "A fire behind the crew is lost once the crew has halved its distance to the target."
    fires = range(3, 4)
    usual_n = 3

    @classmethod
    def delays(cls, n: int) -> Delays:
        return Delays(ZERO, Fraction(1, 4), with_high=True)

    @classmethod
    def usual_delay(cls, n: int) -> Fraction:
        return Fraction(1, 4)

    def argue(self) -> Iterator[Step]:
        yield from (
            self._spare(),
            self._not_both(),
            self._no_return(),
            self._too_early(),
            self._late_enough(),
        )

    def _run(self, left: Fraction, moves: str = "kk") -> Run:
        """The third fire comes when the crew has the share `left` of its distance still to go."""
        fires = [(-ONE, ONE, ONE), (ONE, 1 + self.delay, ONE), (ONE, 2 - left * (1 - self.delay), ONE)]
        crew = Scripted(moves)
        return play(parts.day(self.delay, 3, fires), crew, crew.driver)

    def _spare(self) -> Step:
        run = self._run(Fraction(1, 3))
        first, second, _ = run.fires
        back = parts.trip(run, second.release, second)
        short = parts.short_of(run, second, first.at)
        return Step(
            "The time to spare is the distance short",
            "The crew is $d_2$ short of $f_1$ when $f_2$ comes at the other end. The way back is $2 - d_2$ "
            "long and the window lasts 2. So if the crew turns at once, it arrives with exactly $d_2$ to "
            "spare.",
            r"(t_2 + 2) - (t_2 + 2 - d_2) = d_2",
            [check("Time to spare, turning now", worded("spare", -back.late), "=", short)],
            Moment(run, second.release, cone=True, trips=[back], gaps=[parts.gap_to(run, second, first.at)]),
            argument="spare",
        )

    def _not_both(self) -> Step:
        run = self._run(Fraction(1, 3))
        first, second, _ = run.fires
        there, back = (parts.trip(run, second.release, *pair) for pair in ((first, second), (second, first)))
        return Step(
            "The crew cannot serve both ends",
            "Going on to $f_1$ takes $d_2$, and the crossing then takes the whole of $f_2$'s window, so "
            "the crew is $d_2$ late. The other order is worse. Whenever a fire comes at the far end before "
            "the target is reached, the crew must give one of them up.",
            r"t_2 + d_2 + 2 > t_2 + 2",
            [
                parts.arrives("$f_1$, then $f_2$: too late", there),
                parts.arrives("$f_2$, then $f_1$: too late", back),
            ],
            Moment(run, second.release, trips=[there, back], gaps=[parts.gap_to(run, second, first.at)]),
            argument="not-both",
        )

    def _no_return(self) -> Step:
        run = self._run(Fraction(1, 3))
        first, second, _ = run.fires
        time = run.no_return(second) or second.release
        place = run.path.place_at(time)
        short = parts.short_of(run, second, first.at)
        left = named("d", run.rules.travel(place, first.at))
        gaps = [parts.gap_to(run, second, first.at), DrawnGap(time, place, first.at, "$d_2$/2", second.index)]
        pin = Pin(time, place, "point of no return", second.index)
        return Step(
            "Every step onward costs two",
            "Each step towards $f_1$ uses up time, and must then be walked back. So the $d_2$ to spare is "
            "gone after $d_2/2$. Half-way to its target, the crew passes $f_2$'s point of no return: from "
            "there, the edge of its reach just touches the end of the window.",
            r"\text{spare at distance } d\ =\ d_2 - 2\,(d_2 - d) = 2d - d_2",
            [check("The engine's point of no return is half-way", left, "=", short / 2)],
            Moment(run, time, cone=True, trips=[parts.trip(run, time, second)], gaps=gaps, pins=[pin]),
            argument="no-return",
        )

    def _too_early(self) -> Step:
        run = self._run(Fraction(2, 3), "kt")
        first, second, third = run.fires
        before, after = (parts.short_of(run, fire, first.at) for fire in (second, third))
        return Step(
            "A fire before half-way lets the crew serve two",
            "If $f_3$ joins $f_2$ before that point, the crew turns and serves both in one visit. An "
            "adversary that wants the crew to serve a single fire must not release this early.",
            r"d_3 \ge \frac{d_2}{2} \quad\Rightarrow\quad f_2 \text{ and } f_3 \text{ can both be served}",
            [
                check("Not yet half-way", after, ">=", before / 2),
                check("The crew serves two", worded("fires", len(run.services)), "=", 2),
            ],
            Moment(
                run,
                parts.last_event(run),
                gaps=[parts.gap_to(run, fire, first.at) for fire in (second, third)],
            ),
            argument="too-early",
        )

    def _late_enough(self) -> Step:
        run = self._run(Fraction(1, 3))
        first, second, third = run.fires
        before, after = (parts.short_of(run, fire, first.at) for fire in (second, third))
        miss = parts.trip(run, third.release, second)
        gaps = [parts.gap_to(run, fire, first.at) for fire in (second, third)]
        return Step(
            "A fire after half-way is a fresh trap",
            "If $f_3$ comes after that point, $f_2$ is already lost, and the crew again has just one fire "
            "at each end. The adversary can do this over and over, but must more than halve the distance "
            "each time. That is why the proofs crowd into tiny intervals, and why a delay helps.",
            r"d_3 < \frac{d_2}{2} \quad\Leftrightarrow\quad f_2 \text{ is out of reach}",
            [
                check("Past half-way", after, "<", before / 2),
                check("Turning now is late for $f_2$", worded("late", miss.late), "=", before - 2 * after),
            ],
            Moment(run, third.release, cone=True, trips=[miss], gaps=gaps),
            [
                parts.approach_lens("Closing on $f_1$", Fraction(2), first.at, after.value, 3 * ONE),
                parts.deadline_lens(miss),
            ],
            argument="late-enough",
        )
