import random
from fractions import Fraction as F

from optiwind_desktop.proofs.catalogue import PROOFS
from optiwind_desktop.proofs.framework.reading import Reading


def test_a_choice_keeps_the_moves_before_it_and_goes_on():
    reading = Reading(PROOFS["five-fires"]())
    reading.go_to_case("t")
    reading.choose("t")
    assert (reading.moves, reading.case, reading.step.title) == ("ttk", "tt", "$f_4$ comes: keep or turn?")
    reading.go_to_case("")
    reading.choose("k")
    assert (reading.moves, reading.step.title) == ("k", "The crew serves one")


def test_repeating_a_choice_keeps_the_later_ones():
    reading = Reading(PROOFS["no-delay"](4), "ktt")
    reading.go_to_case("")
    reading.choose("k")
    assert reading.moves == "ktt"


def test_other_values_keep_the_step_and_the_branch():
    earlier = Reading(PROOFS["small-delay"](4), "tt")
    earlier.go_to(len(earlier.steps) - 1)
    reading = Reading(PROOFS["small-delay"](5))
    reading.resume(earlier)
    assert (reading.step.title, reading.moves) == (earlier.step.title, "ttkk")


def test_no_dragged_weights_beat_alpha_and_the_papers_reach_it():
    reading, rng = Reading(PROOFS["alpha"](4)), random.Random(1)
    for _ in range(200):
        reading.weigh([1, *(2 ** rng.uniform(-9, 9) for _ in range(3))])
        assert reading.step.checks[0].left.value > 1 / 3
    reading.weigh([F(1), F(2), F(3), F(3)])
    assert [bar.value for bar in reading.step.panels[1].bars] == [F(1, 3)] * 4


def test_a_question_is_open_until_the_reader_answers_it_or_goes_past_it():
    reading = Reading(PROOFS["no-delay"](4), "ktt")
    questions = [step for step in reading.steps if step.choice is not None]
    reading.go_to_case("")
    assert [reading.answer_to(step) for step in questions] == [None, None, None]
    reading.go_to(reading.index + 2)
    assert [reading.answer_to(step) for step in questions] == ["k", "t", None]
    reading.go_to_case("")
    reading.choose("t")
    assert [reading.answer_to(step) for step in questions] == ["t", None, None]
