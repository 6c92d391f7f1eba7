"""A comparison's chart on paper."""

from optiwind_desktop.compare import Comparison
from optiwind_desktop.drawing.charts.comparison import DaysChart
from optiwind_desktop.drawing.charts.sweep import SweepChart
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.export.figure import Paper, Plate
from optiwind_desktop.theory import Measure


def comparison_plate(
    comparison: Comparison, measure: Measure, paper: Paper, title: str | None = None, maths: bool = False
) -> Plate:
    """The chart of the days, or of a sweep. With no `title`, it is headed by the days that were played."""
    kind = DaysChart if comparison.study.sweep is None else SweepChart
    chart = kind(comparison, measure, titled=False)
    heading = chart.title if title is None else title
    return Plate(Panel(chart, chart.height), heading or chart.title, paper, heading, maths)
