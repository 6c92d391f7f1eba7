"""A habit in words: its name, what was seen, and what it cost."""

from optiwind_desktop.game import Run
from optiwind_desktop.territory import Number
from optiwind_desktop.text.lists import format_few, format_list
from optiwind_desktop.text.numbers import format_percent
from optiwind_desktop.training.debrief.phrases import at, capitalised, crew_names, span
from optiwind_desktop.training.grading.habits.episodes import Cost, Episode, Habit
from optiwind_desktop.training.grading.judgement import HabitKind

HABIT_NAMES = {
    HabitKind.IDLE: "Idle crew",
    HabitKind.COVER: "Poor cover",
    HabitKind.WASTED_TRIP: "Wasted trip",
    HabitKind.WAVERING: "Wavering",
    HabitKind.DOUBLING: "Doubling up",
}


def habit_text(run: Run, habit: Habit, example: Episode, most: Number) -> str:
    """One episode, how often it happened, and the cost of all of it, which is at most `most`."""
    sentences = [episode_text(run, example)]
    if len(habit.episodes) > 1:
        sentences.append(f"The day had {len(habit.episodes):,} such spells.")
    sentences.append(cost_text(run, habit.cost, most))
    return " ".join(sentences)


def episode_text(run: Run, episode: Episode) -> str:
    """What was seen in one episode."""
    units = run.rules.units
    crews = crew_names(run, episode.crews)
    when = capitalised(at(units, episode.start))
    lasted = span(units, episode.end - episode.start)
    match episode.kind:
        case HabitKind.IDLE:
            waiting = format_few(episode.waiting)
            return f"{when} {crews} stood idle for {lasted}, with {waiting} in reach and nobody sent."
        case HabitKind.COVER:
            assert episode.gap is not None
            covered = format_percent(episode.gap.covered)
            possible = format_percent(episode.gap.possible)
            within = span(units, episode.gap.within)
            first = crew_names(run, episode.crews[:1])
            return (
                f"{when} {first} began a wait of {lasted} in a poor place. When a fire came "
                f"{at(units, episode.end)}, {covered} of the ground could be reached within {within}; "
                f"moving {crews} up would have made it {possible}."
            )
        case HabitKind.WASTED_TRIP:
            speed = run.rules.of(episode.crews[0]).speed
            distance = units.distance((episode.end - episode.start) * speed) if units.length else ""
            return (
                f"{when} {crews} set out for {episode.targets[0]}, which it could not reach in time, and "
                f"travelled {distance or f'for {lasted}'} in vain."
            )
        case HabitKind.WAVERING if len(episode.targets) == 1:
            return f"{when} {crews} was turned from {episode.left} to {episode.targets[0]}."
        case HabitKind.WAVERING:
            turned = _times(len(episode.targets))
            return (
                f"{when} {crews} was turned from {episode.left}. In all it was turned {turned} in {lasted}, "
                "and reached no fire in that time."
            )
        case HabitKind.DOUBLING:
            return (
                f"{when} {crews} were both heading for {episode.targets[0]}, while nobody was sent to "
                f"{format_few(episode.waiting)}."
            )


def cost_text(run: Run, cost: Cost, most: Number) -> str:
    """What a habit cost, where that can be said. It cannot have cost more than `most`."""
    weight = min(cost.weight, most)
    if not weight:
        return "No loss can be traced to it on this day."
    amount = run.rules.units.amount(weight)
    if len(cost.fires) == 1 and weight == cost.fires[0].weight:
        return f"The cost was {amount}: {cost.fires[0]} was lost."
    if len(cost.fires) == 1:
        return f"The cost was up to {amount}: {cost.fires[0]} was lost."
    return f"The cost was up to {amount}: {format_list(cost.fires, 3)} were lost."


def _times(count: int) -> str:
    return "twice" if count == 2 else f"{count:,} times"
