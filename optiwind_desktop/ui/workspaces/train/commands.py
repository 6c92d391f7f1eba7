"""The commands of an exercise under way, with their keys. Escape and 1 to 9 are in `controls`."""

from collections.abc import Callable

from optiwind_desktop.ui.workspaces.train.exercise_page import ExercisePage

COMMANDS: tuple[tuple[str, Callable[[ExercisePage], object], tuple[str, ...]], ...] = (
    ("Go or pause", lambda page: page.session.toggle(), ("Space",)),
    ("Skip to the next event", lambda page: page.session.skip(), ("N",)),
    ("Faster", lambda page: page.session.shift_speed(1), ("+", "=")),
    ("Slower", lambda page: page.session.shift_speed(-1), ("-",)),
    ("Point at the next fire, or move down", lambda page: page.controls.steer(0, -1), ("Down",)),
    ("Point at the previous fire, or move up", lambda page: page.controls.steer(0, 1), ("Up",)),
    ("Choose the previous crew, or move left", lambda page: page.controls.steer(-1, 0), ("Left",)),
    (
        "Choose the next crew (or press 1 to 9), or move right",
        lambda page: page.controls.steer(1, 0),
        ("Right",),
    ),
    ("Choose it, or send the crew", lambda page: page.controls.confirm(), ("Return", "Enter")),
    (
        "Queue the fire, or drop it",
        lambda page: page.controls.confirm(queue=True),
        ("Shift+Return", "Shift+Enter", "Q"),
    ),
    ("Choose a place to wait", lambda page: page.controls.choose_place(), ("W",)),
    ("Return to the base", lambda page: page.controls.return_to_base(), ("B",)),
    ("Hold position", lambda page: page.controls.hold(), ("H",)),
    ("Give a reason", ExercisePage.ask_reason, ("R",)),
    ("Show or hide the cover", lambda page: page.title_bar.cover.toggle(), ("C",)),
    ("Mute or sound the alarm", lambda page: page.title_bar.sound.toggle(), ("M",)),
    ("Fit the district", ExercisePage.fit_district, ("F",)),
    ("Zoom to the open fires and the crews", ExercisePage.fit_action, ("Z",)),
)
