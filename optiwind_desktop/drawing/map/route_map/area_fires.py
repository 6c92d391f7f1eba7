"""The fires of a route map: what became of each, and its name and time."""

import re
from dataclasses import dataclass
from functools import partial

from optiwind_desktop.drawing.core import marks
from optiwind_desktop.drawing.core.canvas import brush
from optiwind_desktop.drawing.core.crews import crew_stroke, short_names_of
from optiwind_desktop.drawing.core.label_text import Words
from optiwind_desktop.drawing.core.labels import NO_LEADER, Anchor, Text
from optiwind_desktop.drawing.core.maths import line_width
from optiwind_desktop.drawing.core.scene import derived
from optiwind_desktop.drawing.core.theme import Theme
from optiwind_desktop.drawing.map.fire_labels import label_fires
from optiwind_desktop.drawing.map.fires import (
    SETTLED,
    FireIndex,
    base_discs,
    paint_fires,
    parted,
    record_fire,
    window_left,
)
from optiwind_desktop.drawing.map.layers import Depth, DrawnFire, Layer, MapCanvas
from optiwind_desktop.drawing.map.parting import paint_thread
from optiwind_desktop.drawing.map.route_map import symbols
from optiwind_desktop.drawing.map.route_map.contents import RouteMap
from optiwind_desktop.drawing.map.route_map.journey import instant
from optiwind_desktop.game import FireState, ReleasedFire
from optiwind_desktop.territory import Star

ROOM_A_LABEL = 15_000.0
"""The area of a busy map, in page units, that can spare room for one label."""
WIDEST_LINE = 100.0
RING_PITCH = 2.2
SMALLEST_RADIUS = 2.6
MOST_FIRES_TIMED_TWICE = 6
"""With more, a label gives one time of service, and not one for each run."""


def label_budget(canvas: MapCanvas, contents: RouteMap) -> tuple[int, float]:
    """How many fires a map of this size may name, and the share of it that their labels may cover."""
    rect = canvas.frame.rect
    if contents.whole is not None:
        return (0, 0) if contents.whole.is_crowded else (3, 0.08)
    if contents.is_busy:
        return min(round(rect.width() * rect.height() / ROOM_A_LABEL) + 1, 14), 0.14
    return len(contents.fires), 0.11 if contents.is_crowded else 0.22


@dataclass(frozen=True)
class OutcomeLayer(Layer):
    """The fires as they stand at the end of the stretch, ringed where only a compared run served them."""

    contents: RouteMap
    scale: float
    depth = Depth.FIRES

    def paint(self, canvas: MapCanvas) -> None:
        contents = self.contents
        fires = [self._drawn(canvas, fire, state) for fire, state in contents.fires]
        fires = [drawn for drawn in fires if canvas.frame.rect.contains(drawn.page_point)]
        # On a busy map only those that will be named stand apart, and on top of the rest.
        count = len(fires)
        if contents.is_busy:
            fires.sort(key=lambda drawn: drawn.fire.id not in contents.named)
            count = max(label_budget(canvas, contents)[0], len(contents.named))
        for drawn in sorted(fires[count:], key=lambda drawn: (drawn.state is FireState.SERVED, drawn.radius)):
            self._paint_plainly(canvas, drawn)
        # Served fires have first claim to their places, so that the routes' corners meet them.
        apart = sorted(fires[:count], key=lambda drawn: drawn.state is not FireState.SERVED)
        rules = contents.scene.run.rules
        apart = parted(apart, canvas.frame, rules, base_discs(canvas.frame, rules, 3), hiding=0.95)
        if contents.is_busy:
            for drawn in apart:
                if drawn.moved_from is not None:
                    paint_thread(canvas, drawn.moved_from, drawn.page_point, canvas.theme.muted)
            for drawn in reversed(apart):
                self._paint_plainly(canvas, drawn)
            return
        paint_fires(canvas, sorted(apart, key=lambda drawn: drawn.state not in SETTLED))
        for drawn in apart:
            if contents.is_numbered and drawn.state is FireState.SERVED:
                colour = drawn.colour or canvas.theme.served
                marks.paint_number(
                    canvas, drawn.page_point, contents.ranks[drawn.fire.id], colour, drawn.radius
                )
            self._paint_rings(canvas, drawn, drawn.body - drawn.rings + RING_PITCH)

    def _drawn(self, canvas: MapCanvas, fire: ReleasedFire, state: FireState) -> DrawnFire:
        contents = self.contents
        scene = contents.scene
        radius = max(derived(scene.run, FireIndex).radii[fire.index] * self.scale, SMALLEST_RADIUS)
        if contents.is_numbered and state is FireState.SERVED:
            radius = max(radius, marks.number_radius(contents.ranks[fire.id]))
        plain = contents.is_busy or scene.unplayed
        return DrawnFire(
            fire.fire,
            canvas.locate(fire.at),
            radius,
            state,
            left=None if plain else window_left(fire, state, scene.now),
            colour=scene.colours.get(fire.id),
            selected=fire.id == scene.fire,
            rings=0 if plain else RING_PITCH * len(scene.served_only_by(fire)),
        )

    def _paint_plainly(self, canvas: MapCanvas, drawn: DrawnFire) -> None:
        """One sign a fire: a ring replaces the cross instead of enclosing it."""
        scene = self.contents.scene
        page_point = drawn.page_point
        if drawn.selected:
            marks.paint_selection(canvas, page_point, drawn.radius)
        if drawn.state is FireState.LOST and scene.served_only_by(scene.run.fire(drawn.fire.id)):
            self._paint_rings(canvas, drawn, 0.85 * drawn.radius)
        else:
            if drawn.state in (FireState.SERVED, FireState.OPEN):
                rim = drawn.radius + 0.6
                canvas.use(fill=brush(canvas.theme.paper)).drawEllipse(page_point, rim, rim)
            marks.paint_fire(canvas, page_point, drawn.radius, drawn.state, colour=drawn.colour)
            self._paint_rings(canvas, drawn, drawn.radius + 1.4)
        colour = drawn.colour or canvas.theme.fire(drawn.state)
        marks.paint_access(canvas, page_point, drawn.radius, drawn.fire.access, colour)
        record_fire(canvas, drawn)

    def _paint_rings(self, canvas: MapCanvas, drawn: DrawnFire, radius: float) -> None:
        """One for each compared run that served the fire where the first did not, from that radius out."""
        scene = self.contents.scene
        width = 0.8 if self.contents.is_busy else 1.1
        for run_index in scene.served_only_by(scene.run.fire(drawn.fire.id)):
            colour = scene.stroke(run_index, canvas.theme).colour
            marks.paint_ring(canvas, drawn.page_point, radius, colour, width)
            radius += RING_PITCH


@dataclass(frozen=True)
class OutcomeLabelLayer(Layer):
    """For the heaviest fires: the name, and under it who served the fire and when."""

    contents: RouteMap
    depth = Depth.LABELS

    def paint(self, canvas: MapCanvas) -> None:
        fires = [canvas.fires[fire.id] for fire, _ in self.contents.fires if fire.id in canvas.fires]
        most, share = label_budget(canvas, self.contents)
        label_fires(
            canvas, fires, partial(self._texts, canvas), most, share=share, needed=self.contents.named
        )

    def _texts(self, canvas: MapCanvas, drawn: DrawnFire) -> list[Text]:
        """A fire's label, and then a shorter one for want of room."""
        scene = self.contents.scene
        theme = canvas.theme
        name = []
        if scene.options.labels:
            words = symbols.printed_name(scene, drawn, theme, lines=2)
            name = [[words._replace(text=line)] for line in _lines_of_name(canvas, words)]
        details = [] if self.contents.whole is not None else self._details(theme, drawn)
        if name and details:
            return [[*name, *details], name]
        return [name or details] if name or details else []

    def _details(self, theme: Theme, drawn: DrawnFire) -> list[list[Words]]:
        """A line for the service that the fire's mark shows, or among few fires, for each run's."""
        contents = self.contents
        scene = contents.scene
        if scene.unplayed:
            window = Words(symbols.window_text(scene, drawn.fire.id), theme.muted)
            return [[window]] if scene.options.times else []
        services = [(index, run.service(drawn.fire.id)) for index, run in enumerate(scene.runs)]
        times = [
            (index, each.time) for index, each in services if each is not None and each.time <= scene.now
        ]
        if len(contents.fires) > MOST_FIRES_TIMED_TWICE:
            times = times[:1]
        lines = []
        for run_index, time in times:
            run = scene.runs[run_index]
            crew_index = run.rules.crew_index(run.crew_of(drawn.fire.id))
            stroke = crew_stroke(scene, run_index, crew_index, theme)
            line = []
            if contents.is_team and scene.options.labels:
                line.append(Words(short_names_of(run)[crew_index], stroke.colour, bold=True))
            if scene.options.times:
                line.append(Words(instant(run.scenario.units, time), stroke.colour))
            if line and (run_index or len(times) > 1):
                line[0] = line[0]._replace(sample=stroke)
            if line:
                lines.append(line)
        return lines


def _lines_of_name(canvas: MapCanvas, name: Words) -> list[str]:
    """A name on one line, or where that would span much of the map, on two of about one length."""
    width = partial(line_width, bold=name.bold, maths=canvas.maths)
    # A weight or a number is never parted from the word before it.
    spaces = [match.start() for match in re.finditer(r" (?![(#\d])", name.text)]
    if width(name.text) <= max(canvas.frame.rect.width() / 3, WIDEST_LINE) or "$" in name.text or not spaces:
        return [name.text]
    halves = ([name.text[:space], name.text[space + 1 :]] for space in spaces)
    return min(halves, key=lambda lines: max(map(width, lines)))


class ArmLabelLayer(Layer):
    """The names of a star's arms, as the position lane gives them."""

    depth = Depth.LABELS

    def paint(self, canvas: MapCanvas) -> None:
        star = canvas.scenario.territory
        if not isinstance(star, Star) or len(star.arms) > canvas.frame.rect.width() / 60:
            return
        for arm, length in star.tips:
            anchors = [
                Anchor(page_point, radius)
                for radius in (7, 14)
                for tenths in (10, 8, 7, 6)
                if not canvas.labels.is_at_a_fire(page_point := canvas.locate((arm, length * tenths / 10)))
            ]
            words = [[Words(f"arm {arm}", canvas.theme.muted)]]
            canvas.labels.place_at_any(anchors, words, leader=NO_LEADER, covering=False, key=f"arm:{arm}")
