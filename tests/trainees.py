"""Simulated trainees: `lookahead` with one vice each, and the days on which the grades are tried."""

from dataclasses import replace

from optiwind_desktop.days import default_scenario, generate
from optiwind_desktop.days.crews import with_crew_count
from optiwind_desktop.game import Driver, Order, play
from optiwind_desktop.game.cover import best_posts, next_free, usual_window
from optiwind_desktop.game.play import orders_from
from optiwind_desktop.policies import POLICIES
from optiwind_desktop.training.debrief.advice import FICKLE
from optiwind_desktop.training.debrief.debriefing import debrief
from optiwind_desktop.training.debrief.findings import findings
from optiwind_desktop.training.grading.grades import judge
from optiwind_desktop.training.grading.habits.finding import find_habits
from optiwind_desktop.training.grading.turns import turns_of

VALLEY = default_scenario()


def study_day(seed, crews, fires=None, busy=False):
    """The valley takes an hour to cross. The windows are short enough that no one place covers it."""
    if crews == 1:
        return generate(replace(VALLEY, window=35, on_scene=5), fires or 16, seed, "medium")
    ground = with_crew_count(replace(VALLEY, window=22, on_scene=20), crews)
    return generate(ground, fires or 24, seed, "medium" if busy else "easy")


class Trainee:
    """Takes a policy's orders, and lets `spoil` change them."""

    def __init__(self, policy="lookahead"):
        self._policy = POLICIES[policy].create()

    def decide(self, now):
        orders = {order.crew or now.crew.id: order for order in orders_from(self._policy, now)}
        self.spoil(now, orders)
        if not now.team:
            return list(orders.values())
        # A crew that stands at its fire serves it at once, and no other can then be sent there.
        at_once = {}
        for crew, order in orders.items():
            option = now.of(crew).option(order.target)
            if option and option.arrival <= now.time + now.rules.tolerance:
                at_once[order.target] = crew
        return [
            replace(order, crew=crew) if at_once.get(order.target, crew) == crew else Order(crew=crew)
            for crew, order in orders.items()
        ]

    def spoil(self, now, orders):
        """Change the orders, which are by crew id."""


class PlansAndCovers(Trainee):
    """A second good trainee, who takes `replan`'s routes and puts idle crews where they cover most."""

    def __init__(self):
        super().__init__("replan")

    def spoil(self, now, orders):
        free = [crew.id for crew in now.crews if crew.free_at <= now.time]
        idle = [crew for crew in free if orders.get(crew, now.of(crew).order).target is None]
        for crew in now.crews:
            now = now.with_order(replace(orders.get(crew.id, crew.order), crew=crew.id))
        starts = next_free(now, at_posts=True)
        for crew, post in best_posts(now.rules, starts, idle, now.time, usual_window(now)).items():
            if now.of(crew).place != post or crew in orders:
                orders[crew] = Order(place=post)


class GivesNoOrder(Trainee):
    def decide(self, now):
        return []


class NeverMovesUp(Trainee):
    """A crew with no fire to go to stays where it is."""

    def spoil(self, now, orders):
        for crew, order in orders.items():
            if order.target is None:
                orders[crew] = Order()


class ChasesLostFires(Trainee):
    """Sends the nearest free crew to the heaviest burning fire, without asking whether it will be in time."""

    def spoil(self, now, orders):
        for crew in now.crews:
            hopeless = [fire for fire in now.open if not now.arrivals(fire)[0].serves]
            fire = max(hopeless, key=lambda fire: fire.weight, default=None)
            if fire is None or crew.free_at > now.time or crew.place == fire.at:
                continue
            rivals = [option.fire.weight for option in now.of(crew).options]
            if now.arrivals(fire)[0].crew.id == crew.id and fire.weight > max(rivals, default=0):
                orders[crew.id] = Order(fire.id)


class TurnsToTheNewest(Trainee):
    """The crew that would be there first is sent to the newest fire, whatever it was doing."""

    def spoil(self, now, orders):
        for fire in now.open[-1:]:
            first = now.arrivals(fire)[0]
            if not first.serves:
                continue
            for crew in now.crews:
                if orders.get(crew.id, crew.order).target == fire.id:
                    orders[crew.id] = Order()
            orders[first.crew.id] = Order(fire.id)


class DoublesUp(Trainee):
    """The two crews that would be there first are both sent to the heaviest fire within reach."""

    def spoil(self, now, orders):
        within_reach = [fire for fire in now.open if now.arrivals(fire)[0].serves]
        if within_reach:
            fire = max(within_reach, key=lambda fire: fire.weight)
            for arrival in now.arrivals(fire)[:2]:
                if arrival.serves:
                    orders[arrival.crew.id] = Order(fire.id)


VICES = {
    "gives no order": (GivesNoOrder, "idle"),
    "never moves up": (NeverMovesUp, "cover"),
    "chases fires out of reach": (ChasesLostFires, "wasted-trip"),
    "always turns to the newest": (TurnsToTheNewest, "wavering"),
    "doubles up": (DoublesUp, "doubling"),
}
"""Each vice's trainee, and the habit that names it."""


def played_by(trainee, day, name="Sam"):
    return play(day, trainee, Driver(name, "person"))


def habits_of(run):
    """The kinds of habit that the debrief finds."""
    turns = turns_of(run)
    habits, _ = find_habits(run, turns, list(judge(run, turns)))
    return [str(habit.kind) for habit in habits]


def turned_too_soon(run):
    """Whether the debrief has the finding "Turned too soon", which is for turns too few to be a habit."""
    return any(finding.name.startswith(FICKLE.fault) for finding in findings(debrief(run, seconds=0)))
