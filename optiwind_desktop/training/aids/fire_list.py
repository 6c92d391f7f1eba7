"""The list of open fires: its columns, its rows, and their order."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from optiwind_desktop.game import ReleasedFire, Situation
from optiwind_desktop.territory import Number
from optiwind_desktop.text.numbers import format_number
from optiwind_desktop.text.units import SECONDS, Units
from optiwind_desktop.training.aids.narration import time_or_wait
from optiwind_desktop.training.playing.turns import arrivals_along, plan_of

SORTINGS = {"weight": "Largest first", "spare": "Most urgent first", "arrival": "Nearest first"}
PLAIN_SORTINGS = {"weight": "Largest first", "deadline": "Closing first"}


class FireRow(NamedTuple):
    """One fire in the list. `tone` names a colour of the theme."""

    fire_id: str
    cells: Sequence[str]
    tone: str = ""


class OpenFireRows:
    """The rows for one exercise. `crew_names` are the crews' short names, by id."""

    def __init__(self, now: Situation, aided: bool, priorities: bool, crew_names: Mapping[str, str]) -> None:
        self._aided = aided
        self._crew_names = crew_names
        at = "" if now.rules.units.start else " in"
        self.headers = ["Fire", "Priority" if priorities else "Weight"]
        if now.team:
            self.headers += ["Crew", "Spare" if aided else f"Closes{at}"]
        else:
            self.headers += [f"Arrive{at}", "Spare"] if aided else [f"Closes{at}"]
        self.sortings = dict(SORTINGS if aided else PLAIN_SORTINGS)
        if priorities:
            self.sortings["weight"] = "Top priority first"

    def rows(
        self, now: Situation, sorting: str, crew: str | None = None, costs: Collection[ReleasedFire] = ()
    ) -> list[FireRow]:
        """A row for each open fire. Times are the chosen `crew`'s, if there is one."""
        arrivals = _arrivals(now, crew) if self._aided else {}

        plans = {each.id: plan_of(now, each) for each in now.crews}
        # A fire whose own crew is too late must not sink out of sight, since another may still save it.
        assigned = {fire.id for plan in plans.values() for fire in plan if self._aided and now.team}

        def rank(fire: ReleasedFire) -> tuple[bool, Number]:
            if fire.id not in arrivals:
                return fire.id not in assigned, fire.deadline if sorting == "deadline" else -fire.weight
            arrival = arrivals[fire.id]
            return False, {"weight": -fire.weight, "spare": fire.deadline - arrival}.get(sorting, arrival)

        rows = [self._row(now, fire, plans, arrivals.get(fire.id)) for fire in sorted(now.open, key=rank)]
        at_stake = {fire.id for fire in costs}
        return [row._replace(tone="danger") if row.fire_id in at_stake else row for row in rows]

    def closed_row(self, now: Situation, fire_id: str) -> FireRow:
        """The row of a fire that is over, but keeps its place in the list for now."""
        fire = next(fire for fire in reversed(now.released) if fire.id == fire_id)
        saved = any(service.fire.id == fire_id for service in now.served)
        cells = [fire.label, _weight(fire), *[""] * (len(self.headers) - 3), "saved" if saved else "lost"]
        return FireRow(fire_id, cells, "served" if saved else "muted")

    def _row(
        self,
        now: Situation,
        fire: ReleasedFire,
        plans: Mapping[str, list[ReleasedFire]],
        arrival: Number | None,
    ) -> FireRow:
        sent = [crew_id for crew_id, plan in plans.items() if fire in plan]
        cells = [fire.label, _weight(fire)]
        if now.team:
            access = "" if fire.access == "any" else fire.access
            cells.append(" ".join(self._crew_names[crew_id] for crew_id in sent[:2]) or access)
        elif sent:
            plan = plans[sent[0]]
            cells[0] = f"{plan.index(fire) + 1}. {fire.label}" if len(plan) > 1 else f"→ {fire.label}"
        if not self._aided:
            cells.append(time_or_wait(now, fire.deadline))
        elif arrival is None:
            cells += ["too late"] if now.team else ["too late", "–"]
            return FireRow(fire.id, cells, "warning" if sent else "muted")
        else:
            spare = _short_span(now.rules.units, max(fire.deadline - arrival, 0))
            cells += [spare] if now.team else [time_or_wait(now, arrival), spare]
        return FireRow(fire.id, cells, "accent" if sent else "")


def keep_places(shown: Sequence[str], wanted: Sequence[str], pointed: str | None) -> list[str]:
    """The keys of a list that is under the pointer: every row stays where it is.

    A new key takes the place of one that is no longer wanted, unless that is `pointed` at; or else goes last.
    """
    keys = list(shown)
    spare_rows = [row for row, key in enumerate(shown) if key not in wanted and key != pointed]
    for key in wanted:
        if key in shown:
            continue
        if spare_rows:
            keys[spare_rows.pop(0)] = key
        else:
            keys.append(key)
    return keys


def _arrivals(now: Situation, chosen: str | None) -> dict[str, Number]:
    """When each fire would be reached: by its own crew, or else by the chosen one, or by the soonest."""
    if not now.team:
        return {fire.id: arrival for fire, arrival in now.options}
    soonest: dict[str, Number] = {}
    planned: dict[str, Number] = {}
    assigned: set[str] = set()
    for crew in now.crews:
        view = now.of(crew)
        if chosen in (None, crew.id):
            for fire, arrival in view.options:
                soonest[fire.id] = min(arrival, soonest.get(fire.id, arrival))
        plan = plan_of(now, crew)
        assigned.update(fire.id for fire in plan)
        for fire_id, arrival in arrivals_along(view, plan).items():
            planned[fire_id] = min(arrival, planned.get(fire_id, arrival))
    return {key: arrival for key, arrival in soonest.items() if key not in assigned} | planned


def _short_span(units: Units, span: Number) -> str:
    """A span in plain minutes, which take less room than hours and minutes, and compare at a glance."""
    minutes = float(span) * SECONDS.get(units.time, 0) / 60
    return f"{minutes:.0f} min" if 1 <= minutes < 1000 else units.duration(span)


def _weight(fire: ReleasedFire) -> str:
    return fire.priority or format_number(fire.weight)
