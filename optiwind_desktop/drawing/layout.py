"""What an author chooses about the parts of a figure, and whether a scene can be shown that way."""

from dataclasses import dataclass

from optiwind_desktop.drawing.core.scene import Scene, Stretch
from optiwind_desktop.drawing.map.route_map.contents import fires_shown
from optiwind_desktop.drawing.timeline import LANES
from optiwind_desktop.drawing.timeline.measures import closest_call
from optiwind_desktop.drawing.timeline.painter import usual_lanes
from optiwind_desktop.errors import InputError
from optiwind_desktop.territory.base import MapBounds

VIEWS = ("map", "timeline", "both", "storyboard")


@dataclass(frozen=True)
class Layout:
    """The parts of a figure. What goes inside them is the scene's `options`."""

    view: str = "both"
    lanes: tuple[str, ...] = ()
    """If empty, those that suit the scene and the view."""
    side_by_side: bool = False
    """A panel for each run, instead of laying them over one another."""
    span: Stretch | None = None
    title: str | None = None
    """None is the scenario's own, which goes with the header."""
    part: MapBounds | None = None
    """The part of the territory that maps show. None is all of it."""
    header: bool = True
    """Whether the rules and the scores stand above the picture."""
    legend: bool = True
    credit: bool = True

    def __post_init__(self) -> None:
        if self.view not in VIEWS:
            raise InputError(f"there is no view {self.view!r}; choose from {', '.join(VIEWS)}")
        if unknown := [lane for lane in self.lanes if lane not in LANES]:
            raise InputError(f"there is no lane {unknown[0]!r}; choose from {', '.join(LANES)}")
        if self.span is not None and not 0 <= self.span[0] < self.span[1]:
            raise InputError("the time range is empty; start it at 0 or later, and end it after its start")

    @property
    def with_map(self) -> bool:
        """Whether there is a map, or several."""
        return self.view != "timeline"

    def lanes_of(self, scene: Scene) -> tuple[str, ...]:
        """The names of the lanes that a scene gets, from the top."""
        if self.view not in ("timeline", "both"):
            return ()
        chosen = set(self.lanes or usual_lanes(scene))
        if self.with_map and not self.lanes:
            chosen = chosen & {"position", "crews"} or {"windows"}
        if not self.lanes and (scene.options.has_measures or (scene.options.notes and not self.with_map)):
            chosen.add("position")
        return tuple(lane for lane in LANES if lane in chosen)

    def suggested_lanes(self, scene: Scene) -> tuple[str, ...]:
        """Those that the dialog starts with. Off a segment, it shows the windows in one lane, not two."""
        lanes = self.lanes_of(scene)
        kind = scene.run.scenario.territory.kind
        if kind == "segment" or not {"windows", "position"} <= set(lanes):
            return lanes
        spare = "windows" if kind == "star" else "position"
        return tuple(lane for lane in lanes if lane != spare)

    def title_of(self, scene: Scene) -> str:
        """The title that is printed."""
        if self.title is not None:
            return self.title
        return scene.run.scenario.title if self.header else ""

    def check(self, scene: Scene) -> None:
        """Raise InputError if something that is asked for could not be shown."""
        lanes = self.lanes_of(scene)
        if scene.unplayed:
            if self.view == "storyboard":
                raise InputError("a storyboard is of a run, and there is none; choose a policy, or the map")
            if needy := [lane for lane in lanes if LANES[lane].needs_a_run]:
                raise InputError(f"the {needy[0]} lane is of a run, and there is none; choose a policy")
        if any(note.text for note in scene.options.notes) and not (self.with_map or "position" in lanes):
            raise InputError("a note needs the map or the position lane; show one of them")
        self._check_notes(scene)
        if scene.options.has_measures:
            self._check_measures(scene, lanes)

    def _check_notes(self, scene: Scene) -> None:
        start, end = scene.stretch(self.span)
        shown = {fire.id for fire, _ in fires_shown(scene.at(end), start)} if scene.options.notes else set()
        for note in (note for note in scene.options.notes if note.text):
            if note.fire is None and scene.unplayed:
                raise InputError(f"the note “{note.text}” points at a crew, and there is no run; name a fire")
            if not (start <= note.time <= end if note.fire is None else note.fire in shown):
                raise InputError(f"the note “{note.text}” points outside the times that are shown")

    def _check_measures(self, scene: Scene, lanes: tuple[str, ...]) -> None:
        what = "a reach cone, distances and a magnifier"
        if scene.run.scenario.territory.kind != "segment" or scene.unplayed:
            raise InputError(f"{what} are for a run on a segment")
        if "position" not in lanes:
            raise InputError(f"{what} are drawn on the position lane; show it")
        start, end = scene.stretch(self.span)
        cone = scene.options.cone
        if cone is not None and not start <= cone <= end:
            raise InputError("the reach cone starts outside the times that are shown")
        for fire in map(scene.run.fire, scene.options.magnified):
            if fire.release > end or closest_call(scene.run, fire, end) is None:
                raise InputError(
                    f"no crew could have set out for {fire.label} by then, so there is nothing to magnify"
                )
