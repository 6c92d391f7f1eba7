"""The course. Each lesson's day is an exercise file of the same name in resources/lessons."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from optiwind_desktop.errors import InputError
from optiwind_desktop.resources import RESOURCES

if TYPE_CHECKING:
    from optiwind_desktop.training.playing.setup import Setup


@dataclass(frozen=True)
class Lesson:
    """One idea, a day that shows it, and a goal."""

    key: str
    title: str
    idea: str
    weight: int
    """The weight that has to be saved. What is known at each moment is always enough to save it."""
    advice: str
    """For whoever falls short."""
    moral: str
    """For whoever passes."""

    @property
    def goal(self) -> str:
        """The goal, as a sentence."""
        return "Save one fire." if self.weight == 1 else f"Save at least {self.weight} homes."

    def setup(self) -> "Setup":
        """The lesson's exercise."""
        from optiwind_desktop.training.playing.assignment import load_exercise

        return load_exercise(RESOURCES / "lessons" / f"{self.key}.json")


LESSONS = (
    Lesson(
        "no-return",
        "The point of no return",
        "A fire is lost as soon as the crew can no longer get there in time.",
        15,
        "Read the time to spare. One of these fires can wait for you, and the other cannot.",
        "Time to spare, not distance or size, says which fire can wait.",
    ),
    Lesson(
        "heavy-or-near",
        "Heavy against near",
        "When you cannot have both, the nearest fire is not the answer.",
        23,
        "Point at a fire before you send the crew, and see what going there would cost.",
        "A short drive is no gain if it costs a larger fire.",
    ),
    Lesson(
        "two-in-one",
        "Two in one trip",
        "Compare whole trips, not single fires.",
        13,
        "Add up all that one trip can save before you pick the largest fire.",
        "Two middling fires on one trip can outweigh the largest.",
    ),
    Lesson(
        "where-to-wait",
        "Where to wait",
        "The time between fires decides which ones you can reach.",
        18,
        "After each fire, click the middle of the road so that the crew waits there.",
        "Waiting is an order too. From the middle, nowhere is far.",
    ),
    Lesson(
        "changing-your-mind",
        "The cost of changing your mind",
        "Turning back throws away the distance already driven.",
        30,
        "When a larger fire is reported, check whether it can wait until you have finished this one.",
        "Before you turn, ask whether you can finish and still get there.",
    ),
    Lesson(
        "fast-reconnaissance",
        "Fast reconnaissance",
        "When news comes quickly, your first order is only a first guess.",
        14,
        "The crew has hardly left when the next report comes. Think again at each one.",
        "Early news is worth something only if you act on it. Turning costs little at the start of a trip.",
    ),
    Lesson(
        "slow-reconnaissance",
        "Slow reconnaissance",
        "A long gap between reports is time that you can count on.",
        17,
        "Nothing new can come for 40 minutes. That is enough to save even a small fire and drive back.",
        "The same three fires, further apart, can all be saved. Spend the quiet spell; do not sit it out.",
    ),
    Lesson(
        "terrain",
        "Round the lake",
        "What counts is the way round, not the straight line.",
        15,
        "The fire across the water only looks near. Go round by the side that has the other fire.",
        "Judge by arrival times. The map shows distances that the crew cannot drive.",
    ),
    Lesson(
        "no-win",
        "The day that nobody can win",
        "Some days are lost whatever you do. Finish one fire anyway.",
        1,
        "Trying to keep every fire within reach saves none of them. Choose one and see it through.",
        "Each fire was placed to hurt the order you had just given. Such a loss is not a mistake.",
    ),
    Lesson(
        "full-day",
        "A full day",
        "All of it together, against the clock and an opponent.",
        78,
        "Pause when you need to. Weigh whole trips, and drive back to the middle when it is quiet.",
        "You weighed trips, kept your nerve and used the quiet spells. That is the whole craft.",
    ),
    Lesson(
        "closest-forces",
        "Closest forces",
        "With several crews, the closest is the one that gets there first.",
        18,
        "Click the fire before you choose a crew, and read the arrival times on the board.",
        "Closest means soonest. The crew that looks nearest may be slow, busy or across the water.",
    ),
    Lesson(
        "keep-one-back",
        "Keep one back",
        "Not every fire needs a crew of its own at once.",
        16,
        "The two grass fires can wait. Queue both for Engine 1, and keep Engine 2 in the town.",
        "One crew took the small fires in turn, so the other was at hand for the one that mattered.",
    ),
    Lesson(
        "move-up",
        "Move up and cover",
        "When a crew is tied up, another must cover its ground.",
        19,
        "While Engine 1 is at work, move Engine 2 to the middle of the valley, and again after each job.",
        "A free crew is still at work: it covers ground. Move it before the next call, not after.",
    ),
)


def find_lesson(key: str) -> Lesson:
    """The lesson with this key. Raises InputError if there is none."""
    for lesson in LESSONS:
        if lesson.key == key:
            return lesson
    raise InputError(f"there is no lesson {key[:40]!r}; choose from {', '.join(one.key for one in LESSONS)}")


def lesson_after(lesson: Lesson) -> Lesson | None:
    """The next lesson of the course, or None after the last."""
    return next(iter(LESSONS[LESSONS.index(lesson) + 1 :]), None)
