"""The page before the clock starts: the ground, the task, the rules and the conditions."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QCheckBox, QFormLayout, QWidget

from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.map.painter import map_picture
from optiwind_desktop.game import Rules
from optiwind_desktop.text.lists import format_list
from optiwind_desktop.training.aids.briefing import conditions, crew_facts, has_priorities
from optiwind_desktop.training.aids.district import district
from optiwind_desktop.training.aids.unaided import unaided
from optiwind_desktop.training.course.lessons import LESSONS, Lesson
from optiwind_desktop.training.playing.clock import format_clock_speed, speeds_for
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import OPPONENTS, Assistance, Pace, Setup
from optiwind_desktop.ui.widgets.basic import (
    Banner,
    Item,
    button,
    column,
    combo,
    framed,
    label,
    row,
    scrolling,
)
from optiwind_desktop.ui.widgets.picture import PictureWidget
from optiwind_desktop.ui.widgets.theme import APART, GAP, NEAR, TIGHT, WIDE
from optiwind_desktop.ui.workspaces.train.start import name_field

ASSISTANCE = {
    Assistance.NONE: "None: judge by eye",
    Assistance.AIDS: "Arrival times and previews",
    Assistance.HINTS: "Arrival times, previews and hints",
}
OPPONENT_WAYS = {
    "nearest": "goes for the nearest fire",
    "gr0": "goes for the largest fire",
    "replan": "plans whole trips",
    "lookahead": "plans for fires to come",
}
CONTROLS = (
    ("Click a fire", "send the crew", "↑ ↓, Enter"),
    ("Shift-click", "queue it, or drop it", "Shift+Enter"),
    ("Click the ground", "wait there", "W, arrows, Enter"),
    ("Go", "run or pause the clock", "Space"),
)
CONTROLS_FOR_SEVERAL = (
    ("Click a fire", "see who is soonest", "↑ ↓, Enter"),
    ("Then a crew", "send it; or drag one onto the other", "1 to 9"),
    ("Shift-click", "add to a crew’s queue", "Shift+Enter"),
    ("A crew, then the ground", "move it to cover", "W, arrows, Enter"),
    ("Go", "run or pause the clock", "Space"),
)
MOST_CREWS_LISTED = 12


class BriefingPage(QWidget):
    """The task and the rules beside the ground, with the conditions to choose."""

    def __init__(
        self,
        setup: Setup,
        start: Callable[[Setup], object],
        hand_out: Callable[[Setup], object],
        back: Callable[[], object],
    ) -> None:
        super().__init__()
        self._setup = setup
        opening = Exercise(setup).run  # which also refuses a file whose orders or adversary do not fit
        if not setup.origin:
            opening = Exercise(Setup(replace(opening.scenario, fires=()))).run
        self.name = name_field()
        self.name.setText(setup.trainee)
        self.pace = combo("Pace", self._paces())
        self.assistance = combo("Assistance", ((text, str(level)) for level, text in ASSISTANCE.items()))
        rivals = ((f"{title}: {OPPONENT_WAYS[name]}", name) for name, title in OPPONENTS.items())
        self.opponent = combo("Opponent", [("None", ""), *rivals])
        self.pace.setCurrentIndex(
            self.pace.findData(setup.crossing_seconds if setup.pace is Pace.CLOCK else 0)
        )
        self.assistance.setCurrentIndex(self.assistance.findData(str(setup.assistance)))
        self.opponent.setCurrentIndex(self.opponent.findData(setup.opponent))
        self.lock_pause = QCheckBox("No pausing")
        self.lock_pause.setChecked(setup.lock_pause)
        self.lock_speed = QCheckBox("No change of speed")
        self.lock_speed.setChecked(setup.lock_speed)
        self.pace.currentIndexChanged.connect(self._offer_locks)
        self._offer_locks()
        self.start = button("Start", lambda: start(self.setup), "primary", "play")
        self.start.setMinimumWidth(120)
        self.hand_out = button("Hand out…", lambda: hand_out(self.setup), icon="export")
        self.hand_out.setToolTip("Save this exercise, with these conditions, as one file for a class")

        scene = Scene(unaided(opening), time=opening.end)
        part = district(opening.situation_at(opening.end))
        picture = PictureWidget("The territory", partial(map_picture, scene=scene, part=part))
        buttons = row(button("Back", back, "quiet", "previous"), None, self.hand_out, self.start)
        story = column(*self._story(opening.rules), None, gap=GAP, margin=(APART, WIDE))
        ground = column((framed(column(picture, margin=NEAR), "card"), 1), self._form(), buttons, gap=GAP)
        ground.setContentsMargins(0, APART, APART, WIDE)
        self.setLayout(row((scrolling(story), 1), (ground, 1), gap=0))

    @property
    def setup(self) -> Setup:
        """The exercise, under the conditions now chosen."""
        seconds = self.pace.currentData()
        return replace(
            self._setup,
            trainee=self.name.text().strip(),
            pace=Pace.CLOCK if seconds else Pace.TURNS,
            crossing_seconds=seconds or self._setup.crossing_seconds,
            assistance=Assistance(self.assistance.currentData()),
            opponent=self.opponent.currentData(),
            lock_pause=bool(seconds) and self.lock_pause.isChecked(),
            lock_speed=bool(seconds) and self.lock_speed.isChecked(),
        )

    def _paces(self) -> list[tuple[str, int]]:
        rules = self._setup.scenario.rules
        paces = [("Turn by turn: the clock stops at each event", 0)]
        for speed in speeds_for(rules, self._setup.crossing_seconds):
            paces.append((f"Running clock. {format_clock_speed(rules, speed)}", speed))
        return paces

    def _form(self) -> QFormLayout:
        form = QFormLayout(horizontalSpacing=GAP, verticalSpacing=NEAR)
        locks = row(self.lock_pause, self.lock_speed, None, gap=WIDE)
        form.addRow("Your name", self.name)
        form.addRow("Pace", self.pace)
        form.addRow("", locks)
        form.addRow("Assistance", self.assistance)
        form.addRow("Opponent", self.opponent)
        for field in (self.pace, self.assistance, self.opponent):
            field.setEnabled(not self._setup.fixed)
        if self._setup.contest is not None:
            form.setRowVisible(self.opponent, False)
        if self._setup.fixed:
            form.addRow("", label("Your trainer has set these conditions.", "small"))
        return form

    def _offer_locks(self) -> None:
        """Only a running clock has a pause and a speed to lock."""
        for lock in (self.lock_pause, self.lock_speed):
            lock.setEnabled(bool(self.pace.currentData()) and not self._setup.fixed)

    def _story(self, rules: Rules) -> list[Item]:
        setup = self._setup
        scenario = setup.scenario
        lesson = next((lesson for lesson in LESSONS if lesson.key == setup.lesson), None)
        kind = f"LESSON {LESSONS.index(lesson) + 1} OF {len(LESSONS)}" if lesson else "BRIEFING"
        tags = [label("Invented fires", "tag")] if scenario.invented else []
        title = label(setup.title, "display", wrap=True)
        items: list[Item] = [column(row(label(kind, "section"), *tags, None), title, gap=0)]
        if lesson is not None:
            items.append(label(lesson.idea, "lead", wrap=True))
        if scenario.briefing:
            items.append(label(scenario.briefing, wrap=True))
        if scenario.estimates:
            items.append(label(scenario.estimates, "small", wrap=True))
        self.task = Banner()
        self.task.setParent(self)  # or showing it would open a window
        self.task.say(self._task(lesson))
        items.append(self.task)
        if len(rules.crews) > 1:
            items.append(_crews(rules))
        lines = conditions(rules, has_priorities(scenario))
        items.append(_section("THE RULES", *(label(line, wrap=True) for line in lines)))
        keys = (
            row(label(how, "strong"), label(f"to {what}"), None, label(key, "muted"), gap=TIGHT)
            for how, what, key in (CONTROLS_FOR_SEVERAL if len(rules.crews) > 1 else CONTROLS)
        )
        items.append(_section("THE CONTROLS", *keys))
        return items

    def _task(self, lesson: Lesson | None) -> str:
        setup = self._setup
        sentences = [f"Goal: {lesson.goal}" if lesson else "Goal: Save as much as you can."]
        if setup.origin:
            clock = setup.scenario.units.clock(setup.start.time)
            sentences.append(f"You take over from {setup.origin} at {clock}.")
        if setup.left_to_the_instructor:
            sentences.append("This scenario has no fires, so the instructor window will open to report some.")
        return " ".join(sentences)


def _crews(rules: Rules) -> Item:
    """The crews, with those that are alike on one line."""
    alike: dict[str, list[str]] = {}
    for crew in rules.crews:
        alike.setdefault(crew_facts(crew, rules.units), []).append(crew.label)
    lines = (f"{format_list(names, MOST_CREWS_LISTED)}: {facts}" for facts, names in alike.items())
    return _section("YOUR CREWS", *(label(line, wrap=True) for line in lines))


def _section(title: str, *items: Item) -> Item:
    return column(label(title, "section"), *items, gap=TIGHT)
