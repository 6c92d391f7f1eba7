"""What the trainee has picked on the screen, and how picks become orders."""

from collections.abc import Callable, Sequence
from functools import partial

from optiwind_desktop.errors import InputError
from optiwind_desktop.game import ReleasedFire
from optiwind_desktop.game.situation import CrewState
from optiwind_desktop.territory import Place, Territory
from optiwind_desktop.training.playing.exercise import Exercise
from optiwind_desktop.training.playing.setup import Assistance, Pace

CROSSHAIR_STEPS = 40
"""Presses to cross the map."""


class Selection:
    """An order half given. It needs a crew and a fire or a place, which may be chosen in either order.

    A lone crew is always the chosen one. The mouse and the keyboard both work through this class.
    """

    def __init__(self, exercise: Exercise) -> None:
        self._exercise = exercise
        crews = exercise.rules.crews
        self._lone_crew = crews[0].id if len(crews) == 1 else None
        self.crew: str | None = self._lone_crew
        """The chosen crew, which waits for a fire or a place."""
        self.fire: str | None = None
        """The chosen fire, which waits for a crew."""
        self.pointed_fire: str | None = None
        """The fire that Enter would choose."""
        self.pointed_crew: str | None = None
        """The crew that Enter would send to the chosen fire."""
        self.pointing = False
        """Whether the trainee is pointing at `pointed_fire`, which may also be there just for being new."""
        self.crosshair: Place | None = None
        """The place that Enter would send the chosen crew to."""
        self.refusal = ""
        """Why the last thing asked for was not done."""
        self._last_sent: str | None = None
        self._known = 0
        self._refused_at = exercise.time

    @property
    def several_crews(self) -> bool:
        """Whether there is a crew to choose."""
        return self._lone_crew is None

    @property
    def empty(self) -> bool:
        """Whether there is nothing to let go of."""
        picked = (self.fire, self.pointed_fire, self.crosshair)
        return self.crew == self._lone_crew and not self.refusal and all(each is None for each in picked)

    @property
    def marked_crew(self) -> str | None:
        """The crew to show as picked: the chosen one, or the one that Enter would send."""
        return self.crew or self.pointed_crew

    @property
    def fire_in_view(self) -> ReleasedFire | None:
        """The fire that the screen is about: the chosen one, or else the one pointed at."""
        return self._open_fire(self.fire or self.pointed_fire)

    def is_open(self, fire_id: str | None) -> bool:
        """Whether a fire is there to be chosen."""
        return self._open_fire(fire_id) is not None

    def crews_in_order(self) -> list[CrewState]:
        """The crews as the board lists them: for a chosen fire, the soonest there first."""
        now = self._exercise.situation
        fire = self._open_fire(self.fire)
        if fire is None or self._exercise.setup.assistance is Assistance.NONE:
            return list(now.crews)
        return [arrival.crew for arrival in now.arrivals(fire)]

    def crew_in_view(self) -> str | None:
        """The crew that a preview is for: the chosen one, the one pointed at, or else the likeliest."""
        fire = self.fire_in_view
        if self.crew is not None or fire is None:
            return self.crew
        if self.fire is not None:
            return self.pointed_crew
        claim = self._exercise.situation.claims.get(fire.id)
        return claim.crew.id if claim else self._likeliest_crew(fire)

    def follow_events(self) -> list[ReleasedFire]:
        """Forget fires that have closed. Returns those released since the last call."""
        exercise = self._exercise
        released = exercise.situation.released
        new = list(released[self._known :])
        self._known = len(released)
        if self._open_fire(self.fire) is None:
            self.fire = None
            self.pointed_crew = None
        if self._open_fire(self.pointed_fire) is None:
            self.point_at_fire(None)
        # Against the clock, the choice must not move under a finger that is on its way to Enter.
        if len(new) == 1 and exercise.setup.pace is Pace.TURNS and self._open_fire(new[0].id):
            self.pointed_fire = new[0].id
            self.pointing = False
        if new or exercise.time > self._refused_at + exercise.rules.window / 10:
            self.refusal = ""
        if exercise.finished:
            self.cancel()
        return new

    # Pointing

    def point_at_fire(self, fire_id: str | None) -> None:
        """Point at an open fire, or at none."""
        self.pointed_fire = fire_id if self._open_fire(fire_id) else None
        self.pointing = self.pointed_fire is not None

    def point_at_crew(self, crew_id: str | None) -> None:
        """Point at a crew, as the one to send to the chosen fire."""
        if self.fire is not None and crew_id is not None:
            self.pointed_crew = crew_id

    def steer(self, across: int, up: int, listed_fires: Sequence[str]) -> None:
        """An arrow key. It moves the crosshair; or else left and right pick crews, and up and down fires."""
        self.refusal = ""
        crews = [crew.id for crew in self.crews_in_order()]
        if self.crosshair is not None:
            self.crosshair = stepped(self._exercise.rules.territory, self.crosshair, across, up)
        elif self.fire is not None:
            self.pointed_crew = _neighbour(crews, self.pointed_crew, across - up)
        elif across and self.several_crews:
            self.crew = _neighbour(crews, self.crew, across)
        else:
            self.point_at_fire(_neighbour(listed_fires, self.pointed_fire, across - up))

    # Choosing

    def choose_crew(self, crew_id: str, queue: bool = False) -> None:
        """Send a crew to the chosen fire. With none, choose the crew, or let it go if it was chosen."""
        self.refusal = ""
        self.crosshair = None
        if self.fire is not None:
            self.assign(crew_id, self.fire, queue)
        else:
            self.crew = self._lone_crew if crew_id == self.crew else crew_id

    def choose_fire(self, fire_id: str, queue: bool = False) -> None:
        """Send the chosen crew to a fire. With none, choose the fire, or let it go if it was chosen.

        Queueing straight after an order needs no crew chosen: it is for the same one.
        """
        fire = self._open_fire(fire_id)
        if fire is None:
            return
        self.refusal = ""
        self.crosshair = None
        self.point_at_fire(fire_id)
        crew_id = self.crew or (self._last_sent if queue else None)
        if crew_id is not None:
            self.assign(crew_id, fire_id, queue)
        elif fire_id == self.fire:
            self.fire = None
        else:
            self.fire = fire_id
            self.pointed_crew = self._likeliest_crew(fire)
            self._last_sent = None

    def pick_up(self, crew_id: str | None, fire_id: str | None) -> None:
        """Begin to drag a crew or a fire, which is then the chosen one, whatever was before."""
        self.cancel()
        if crew_id is not None:
            self.crew = crew_id
        elif fire_id is not None:
            self.choose_fire(fire_id)

    def choose_ground(self, place: Place) -> None:
        """Send the chosen crew to wait at a place. With none, let the chosen fire go."""
        if self.fire is not None:
            self.cancel()
        elif self._has_crew():
            self.post(self.crew, place)

    def confirm(self, queue: bool = False) -> None:
        """The Enter key: choose whatever is pointed at."""
        if self.crosshair is not None:
            self.choose_ground(self.crosshair)
        elif self.fire is not None and self.pointed_crew is not None:
            self.choose_crew(self.pointed_crew, queue)
        elif self.pointed_fire is not None:
            self.choose_fire(self.pointed_fire, queue)

    def begin_placing(self) -> None:
        """Put the crosshair on the chosen crew."""
        if self._has_crew():
            view = self._exercise.situation.of(self.crew)
            ground = self._exercise.rules.territory
            # An aircraft may be over water, or away from the roads.
            airborne = view.rules.territory is not ground
            self.crosshair = ground.nearest(view.place) if airborne else view.place
            self.point_at_fire(None)

    def cancel(self) -> None:
        """Let go of everything."""
        self.crew = self._lone_crew
        self.fire = None
        self.pointed_crew = None
        self.crosshair = None
        self.refusal = ""
        self.point_at_fire(None)

    # Ordering

    def assign(self, crew_id: str, fire_id: str, queue: bool = False) -> None:
        """Send a crew to a fire, or with `queue`, put the fire in its plan or take it out."""
        give = self._exercise.queue if queue else self._exercise.send
        self._order(partial(give, fire_id), crew_id)

    def post(self, crew_id: str | None, place: Place) -> None:
        """Send a crew to wait at a place."""
        self._order(partial(self._exercise.wait_at, place), crew_id)

    def return_to_base(self) -> None:
        """Send the chosen crew to its own base."""
        if self._has_crew():
            self.post(self.crew, self._exercise.rules.of(self.crew).base)

    def hold(self) -> None:
        """Stop the chosen crew."""
        if self._has_crew():
            self._order(self._exercise.hold, self.crew)

    def _order(self, give: Callable[[str | None], None], crew_id: str | None) -> None:
        if self._exercise.finished:
            return
        try:
            give(crew_id)
        except InputError as error:
            self._refuse(str(error))
            return
        # The crew is let go, or a click on the next fire would turn it round.
        self.crew = self._lone_crew
        self.fire = None
        self.pointed_crew = None
        self.crosshair = None
        self.refusal = ""
        self._last_sent = crew_id
        if self.several_crews:
            self.pointing = False  # the fire is dealt with, and its marks would only be in the way

    def _refuse(self, reason: str) -> None:
        self.refusal = reason
        self._refused_at = self._exercise.time

    def _has_crew(self) -> bool:
        if self.crew is None:
            self._refuse("Choose a crew first: click one, or press its number.")
        return self.crew is not None

    def _open_fire(self, fire_id: str | None) -> ReleasedFire | None:
        return next((fire for fire in self._exercise.situation.open if fire.id == fire_id), None)

    def _likeliest_crew(self, fire: ReleasedFire) -> str:
        """The soonest crew that is in time and not heading for another fire; failing that, the soonest."""
        now = self._exercise.situation
        if self._exercise.setup.assistance is Assistance.NONE:
            able = [crew for crew in now.crews if crew.rules.crew.has_access(fire.access)] or list(now.crews)
        else:
            arrivals = now.arrivals(fire)
            able = [arrival.crew for arrival in arrivals if arrival.serves] or [arrivals[0].crew]
        return next((crew for crew in able if crew.target in (None, fire.id)), able[0]).id


def stepped(territory: Territory, place: Place, across: int, up: int) -> Place:
    """The next place in a direction. It slides along roads and shores, and jumps over a lake."""
    left, bottom, right, top = territory.bounds
    step = max(right - left, top - bottom) / CROSSHAIR_STEPS
    x, y = territory.point(place)
    for count in range(1, CROSSHAIR_STEPS + 1):
        found = territory.nearest((x + across * step * count, y + up * step * count))
        found_x, found_y = territory.point(found)
        if (found_x - x) * across + (found_y - y) * up > step / 10:
            return found
    return place


def _neighbour(keys: Sequence[str], key: str | None, step: int) -> str | None:
    """The key after or before this one, round the ends. From none, the first or the last."""
    if key in keys:
        return keys[(keys.index(key) + step) % len(keys)]
    return keys[min(step, 0)] if keys else None
