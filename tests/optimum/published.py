"""Righini and Salani's instances of orienteering with time windows, as scenarios."""

import math

from optiwind_desktop.game import Crew, Fire, Scenario
from optiwind_desktop.territory.polygon import Polygon

SCORES = {"c101": 320, "r101": 198, "rc101": 219, "c102": 360, "r102": 286, "pr01": 308}

BEST_KNOWN = {
    2: {"pr01": 502, "pr02": 715, "pr03": 742, "pr04": 928, "pr05": 1103},
    3: {"pr01": 622, "pr02": 947, "pr03": 1014, "pr04": 1298, "pr05": 1500},
    4: {"pr01": 657, "pr02": 1083, "pr03": 1248, "pr04": 1595, "pr05": 1859},
}
"""By the number of crews, as listed in the public repository Bottlecapless/Toptw."""


class RoundedDown(Polygon):
    """An open field measured as the published scores were. Good for planning only: routes stay true."""

    decimals = 1

    def distance(self, a, b):
        return math.floor(math.dist(a, b) * 10**self.decimals + 1e-9) / 10**self.decimals

    def distances(self, start, places):
        return [self.distance(start, place) for place in places]

    def __eq__(self, other):
        return self is other

    __hash__ = Polygon.__hash__


def published(folder, name, rounded=False, crews=1):
    """Each deadline is cut so that the crew can still get home."""
    lines = (folder / "optw" / f"{name}.txt").read_text().splitlines()[2:]
    home, *sites = [[float(cell) for cell in line.split()] for line in lines if line.strip()]
    field = (RoundedDown if rounded else Polygon)([(-100, -100), (100, -100), (100, 100), (-100, 100)])
    if rounded and name.startswith("pr"):
        field.decimals = 2
    base, fires = (home[1], home[2]), []
    for _, x, y, service, profit, *_, opens, closes in sites:
        deadline = min(closes, home[-1] - service - field.distance((x, y), base))
        if deadline >= opens:
            fires.append(Fire((x, y), opens, profit, window=deadline - opens, on_scene=service))
    team = [Crew(f"c{number}") for number in range(crews)] if crews > 1 else ()
    return Scenario(field, fires, base=base, crews=team)
