"""The Help menu's pages: the keys, the glossary, and what this is."""

from collections.abc import Iterable, Mapping
from html import escape

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from optiwind_desktop import __version__
from optiwind_desktop.ui.widgets.basic import button, column, label, row
from optiwind_desktop.ui.widgets.theme import GAP, WIDE, theming

GLOSSARY = {
    "Access": "Which crews can serve a fire: any, only those that fly, or only those on the ground.",
    "Adversary": "A source of fires that watches one crew, and picks the worst place and moment for each.",
    "Base": "Where a crew starts. Unless you move it, the centre.",
    "Best found": "The best route that the search has found, where it could not prove that none is better.",
    "Centre": "The place whose farthest place is nearest.",
    "Centred": "Said of a territory when no place is more than half a diameter from the centre.",
    "Cover": "The ground on which some crew could reach a new fire in time.",
    "Crew": "An engine, a hand crew or an aircraft, with its own base, speed and shift.",
    "Deadline": "The end of a fire's window. After it, the fire is lost.",
    "Delay": "The time that reconnaissance takes: fires are released at least this far apart. The paper's T.",
    "Diameter": "The longest of all shortest routes in the territory.",
    "Exercise": "A run in which a person gives the orders.",
    "Habit": "A fault that shows without knowing the future, such as two crews sent to one fire.",
    "Luck": "What could have been saved with every fire known in advance, but par lost too.",
    "Optimum": "The best routes for somebody who knows every fire of the day in advance.",
    "Par": "What a good planner saves on the same day, seeing no more than the trainee did.",
    "Performance": "The weight served, as a share of the weight of all the fires.",
    "Point of no return": "The last moment at which any crew could still have reached a fire in its window.",
    "Policy": "A rule for dispatching that sees only the past and the present.",
    "Promise": "What a policy is sure to serve, even on the worst day, while its conditions hold.",
    "Ratio": "The weight served, as a share of what the optimum serves.",
    "Release": "The moment a fire has been assessed. Only then may a crew act on it.",
    "Report": "The moment a fire is first seen. It then waits its turn to be assessed.",
    "Run": "The record of one day: the scenario, who was in command, and every order given.",
    "Scenario": "A territory, its crews and a day of fires.",
    "Served": "Said of a fire that a crew reached inside its window.",
    "Shift": "The time in which a crew may start work.",
    "Territory": "Where crews may travel: a segment, a star, a polygon or a road network.",
    "Time on scene": "How long a fire holds its crew once work starts.",
    "Weight": "What is at stake at a fire, such as the hectares that it would burn.",
    "Window": "The time from a fire's release in which it can still be contained.",
}

MOUSE = {
    "Drag the map": "Pan",
    "Wheel": "Zoom the map or the timeline",
    "Drag along the timeline": "Move through the day",
    "Shift and wheel": "Pan the timeline",
    "Double-click the timeline": "Show the whole day",
}

ABOUT = (
    "Fire crews, a day of fires, and the dispatcher's choices: to practise, to grade and to prove.",
    "This is a training model. Fires do not spread in it, and it is not for live operations.",
    "The model, its algorithms and its bounds come from Marc Demange, David Ellison and Bertrand Jouve, "
    "“Orienteering problem with time-windows and updating delay”, "
    "Theoretical Computer Science 863 (2021), 1–18.",
    "The built-in map is made from Natural Earth, and its towns from GeoNames (CC BY 4.0).",
    "Built on Qt for Python (LGPL), pyqtgraph, NumPy, SciPy, Shapely, PROJ and GDAL.",
)


def shortcut_sheet(parent: QWidget, groups: Mapping[str, Iterable[QAction]]) -> QDialog:
    """Made from the commands themselves, so that it cannot go out of date."""
    sections = {
        title: {_keys(a): a.text().replace("&", "").rstrip("…") for a in actions if a.shortcuts()}
        for title, actions in groups.items()
    }
    pages = (
        f"<h3>{title}</h3>{_table(rows)}" for title, rows in (sections | {"Mouse": MOUSE}).items() if rows
    )
    return _page(parent, "Keyboard shortcuts", "".join(pages))


def glossary(parent: QWidget) -> QDialog:
    return _page(parent, "Glossary", _table(GLOSSARY))


def about(parent: QWidget) -> QDialog:
    return _page(parent, f"OptiWind Desktop {__version__}", "".join(f"<p>{text}</p>" for text in ABOUT), 340)


def _keys(action: QAction) -> str:
    return " or ".join(keys.toString(QKeySequence.SequenceFormat.NativeText) for keys in action.shortcuts())


def _table(rows: Mapping[str, str]) -> str:
    term = f'width="190" style="font-weight: 600; color: {theming.theme.accent}"'
    lines = (f"<tr><td {term}>{escape(key)}</td><td>{escape(text)}</td></tr>" for key, text in rows.items())
    return f'<table cellpadding="3">{"".join(lines)}</table>'


def _page(parent: QWidget, title: str, html: str, height: int = 600) -> QDialog:
    dialog, text = QDialog(parent), QTextBrowser()
    dialog.setWindowTitle(title)
    text.setAccessibleName(title)
    text.document().setDocumentMargin(GAP)
    text.setHtml(html)
    close = row(None, button("Close", dialog.accept))
    dialog.setLayout(column(label(title, "title"), text, close, gap=GAP, margin=WIDE))
    dialog.resize(640, height)
    dialog.finished.connect(dialog.deleteLater)
    return dialog
