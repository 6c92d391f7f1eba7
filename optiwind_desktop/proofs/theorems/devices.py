"""Steps that several proofs about trees share: the levelled weights, and three ways to help hindsight."""

from fractions import Fraction

from optiwind_desktop.adversaries import Cue, TableAdversary, create, set_up_match
from optiwind_desktop.proofs.framework import parts
from optiwind_desktop.proofs.framework.checks import check, named, worded
from optiwind_desktop.proofs.framework.contest import BranchRuns, ContestProof
from optiwind_desktop.proofs.framework.figures import DrawnGap, Pin, Tree
from optiwind_desktop.proofs.framework.notation import format_value
from optiwind_desktop.proofs.framework.parts import ONE, called
from optiwind_desktop.proofs.framework.step import Step
from optiwind_desktop.theory import Measure
from optiwind_desktop.theory.games import claim_1

SKIP_DELAY = Fraction(3, 4)
INSET_DELAY = Fraction(2, 5)
"""A delay at which the tree for four fires has an inset and a chase that are easy to see."""


def levelled_step(proof: ContestProof) -> Step:
    """Where a tree's weights come from."""
    leaves = proof.tree.leaves
    counted = "that hindsight serves" if proof.measure is Measure.RATIO else "released"
    return Step(
        "The weights level the leaves",
        "Each fire is served at just one leaf: turn to it, then keep going. Ask for the crew's share there "
        f"to be $1/x$ of the fires {counted} on that branch. That is one linear equation for each fire, and "
        f"the {len(leaves)} of them fix both $x$ = {format_value(1 / float(proof.tree.best), 4)} and the "
        "weights.",
        r"x\,w_i = \sum_{j \in R_i} w_j \quad \text{for each fire } i",
        [
            check(
                "The lowest leaf", worded("worst", float(min(leaf.best for leaf in leaves))), "=", proof.bound
            ),
            check("The highest leaf", worded("best", float(proof.tree.best)), "=", proof.bound),
        ],
        panels=[Tree(f"Each release, and the {proof.measure} at each leaf", proof.tree)],
        argument="levelled",
    )


def shortest_counter_example() -> BranchRuns:
    """Four releases with short weights, which beat Claim 1 at T = 3/4."""
    last = Fraction(1, 100)
    heavier = Fraction(9, 4)
    lighter = Fraction(9, 5)
    cues = {
        "": Cue(last, heavier),
        "t": Cue(SKIP_DELAY + last, lighter),
        "tk": Cue(last, heavier),
        "tt": Cue(last, lighter),
    }
    return BranchRuns(set_up_match(TableAdversary(4, SKIP_DELAY, cues)), Measure.RATIO)


def skip_step() -> Step:
    """A release that is worth making, though the optimum cannot then serve every fire."""
    example = shortest_counter_example()
    run = example.run("ttk")
    best = parts.hindsight(run)
    skipped = next(fire for fire in run.fires if best.run.service(fire.id) is None)
    return Step(
        "Hindsight may skip a fire",
        "The paper drops a release whenever hindsight could not then serve all four fires. But hindsight "
        f"need not. After two turns it leaves out {called(skipped)}, and the three that it serves still "
        f"outweigh the crew's one by enough. With weights 1, 9/4 and 9/5, no leaf reaches the paper's value.",
        r"\text{ratio} = \frac{\text{served}}{\text{optimum}}, \qquad \text{optimum} < \text{total}",
        [
            check("Hindsight skips", worded("optimum", best.weight), "<", worded("total", run.total_weight)),
            check(
                "The best leaf is under Claim 1",
                worded("best", example.tree.best),
                "<",
                worded("claimed", claim_1(SKIP_DELAY)[1].value),
            ),
        ],
        parts.beside_hindsight(run),
        [Tree("The ratio at each leaf", example.tree, "ttk")],
        values=f"n = 4, T = {format_value(SKIP_DELAY)}",
        argument="skip",
    )


def inset_step(delay: Fraction = INSET_DELAY) -> Step:
    """A fire that lies in from its end, so that the optimum is in time for it."""
    run = create("discovered-ratio", 4, delay).follow("tkk")
    fire, last = run.fires[2:]
    end = ONE if fire.at > 0 else -ONE
    inset = named("s", run.rules.travel(fire.at, end))
    best = parts.hindsight(run)
    shorts = [parts.short_of(run, each, run.fires[1].at) for each in (fire, last)]
    return Step(
        "A fire may lie in from its end",
        f"Here {called(fire)} lies $s$ = {format_value(inset.value, 3)} in from the end. Hindsight reaches "
        "it $s$ sooner, which is just what it needs to serve all four. The crew gains nothing: it is still "
        f"too near its target to serve both, and {called(fire)} is still lost when {called(last)} comes.",
        r"d_3 > s, \qquad 2\,d_4 < d_3 - s",
        [
            check(f"{called(fire)} is lost when {called(last)} comes", 2 * shorts[1], "<", shorts[0] - inset),
            check(
                "Hindsight serves all", worded("optimum", best.weight), "=", worded("total", run.total_weight)
            ),
        ],
        parts.beside_hindsight(run, gaps=[DrawnGap(fire.release, fire.at, end, "$s$", fire.index)]),
        values=f"n = 4, T = {format_value(delay)}",
        argument="inset",
    )


def chase_step(delay: Fraction = INSET_DELAY) -> Step:
    """A last fire that the optimum serves before an older one."""
    run = create("discovered-ratio", 4, delay).follow("ttk")
    target, last = run.fires[2:]
    best = parts.hindsight(run)
    served_at = {service.fire.index: service.time for service in best.run.services}
    pin = Pin(last.release, last.at, f"{called(last)}, on the way", last.index)
    return Step(
        "A last fire may come on hindsight's way",
        f"Soon after the crew turns to {called(target)}, the last fire comes behind it, just where "
        f"hindsight is passing on its own way to {called(target)}. Hindsight serves {called(last)} at once, "
        "and the older fire as its window closes. The crew is between the two, and has time for only one.",
        r"\text{distance from } f_4 \text{ to } f_3 = 2 - (t_4 - t_3)",
        [
            check(
                f"Hindsight serves {called(last)} first",
                worded("its time", served_at[last.index]),
                "<",
                worded("the older fire's", served_at[target.index]),
            ),
            parts.arrives("The crew cannot serve both", parts.best_pair(run, last)),
        ],
        parts.beside_hindsight(run, pins=[pin]),
        values=f"n = 4, T = {format_value(delay)}",
        argument="chase",
    )
