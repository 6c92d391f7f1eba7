from optiwind_desktop.api import Figure as Figure
from optiwind_desktop.api import figure as figure
from optiwind_desktop.api import run as run
from optiwind_desktop.api import solve as solve
from optiwind_desktop.api.comparing import compare_policies as compare_policies
from optiwind_desktop.api.days import generate as generate
from optiwind_desktop.api.days import import_day as import_day
from optiwind_desktop.api.debriefing import debrief as debrief
from optiwind_desktop.api.duels import duel as duel
from optiwind_desktop.errors import InputError as InputError
from optiwind_desktop.errors import InputWarning as InputWarning
from optiwind_desktop.files import load as load
from optiwind_desktop.files import save as save
from optiwind_desktop.game import Crew as Crew
from optiwind_desktop.game import Fire as Fire
from optiwind_desktop.game import Order as Order
from optiwind_desktop.game import Run as Run
from optiwind_desktop.game import Scenario as Scenario
from optiwind_desktop.game import Situation as Situation
from optiwind_desktop.game import Units as Units
from optiwind_desktop.optimum import Solution as Solution
from optiwind_desktop.territory import Segment as Segment
from optiwind_desktop.territory import Star as Star
from optiwind_desktop.territory.network import Network as Network
from optiwind_desktop.territory.polygon import Polygon as Polygon
from optiwind_desktop.theory import bounds as bounds

__version__: str
