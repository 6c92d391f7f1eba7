"""The Help menu's pages: the keys, the glossary, and what this is."""

from collections.abc import Iterable, Mapping
from html import escape

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from optiwind_desktop import __version__
from optiwind_desktop.ui.widgets.basic import button, column, label, row
from optiwind_desktop.ui.widgets.theme import GAP, WIDE, look

GLOSSARY = {
    "Adversary": "A source of fires that watches the crew, and picks the worst place and moment for each.",
    "Base": "Where the crew starts. Unless you move it, the centre.",
    "Best found": "The best route that the search has found, where it could not prove that none is better.",
    "Centre": "The place whose farthest place is nearest.",
    "Centred": "Said of a territory when no place is more than half a diameter from the centre.",
    "Crew": "The one team or aircraft that covers the territory. It may turn anywhere, at any time.",
    "Deadline": "The end of a fire's window. After it, the fire is lost.",
    "Delay": "The time that reconnaissance takes: fires are released at least this far apart. The paper's T.",
    "Diameter": "The longest of all shortest routes in the territory.",
    "Exercise": "A run in which a person gives the orders.",
    "Hindsight loss": "How far the best final score still possible fell, from one decision to the next.",
    "Known loss": "The weight that a decision gave up, against the best plan over the fires known then.",
    "Optimum": "The best route for somebody who knows every fire of the day in advance.",
    "Performance": "The weight served, as a share of the weight of all the fires.",
    "Point of no return": "The last moment at which the crew could still have reached a fire in its window.",
    "Policy": "A rule for dispatching that sees only the past and the present.",
    "Promise": "What a policy is sure to serve, even on the worst day, while its conditions hold.",
    "Ratio": "The weight served, as a share of what the optimum serves.",
    "Release": "The moment a fire has been assessed. Only then may the crew act on it.",
    "Report": "The moment a fire is first seen. It then waits its turn to be assessed.",
    "Run": "The record of one day: the scenario, who drove, and every order given.",
    "Scenario": "A territory, a crew and a day of fires.",
    "Served": "Said of a fire that the crew reached inside its window.",
    "Territory": "Where the crew may travel: a segment, a star, a polygon or a road network.",
    "Time on scene": "How long a fire holds the crew once work starts.",
    "Weight": "What is at stake at a fire, such as the hectares that it would burn.",
    "Window": "The time from a fire's release in which it can still be contained.",
}

MOUSE = {
    "Drag the map": "Pan",
    "Wheel": "Zoom the map or the timeline",
    "Drag along the timeline": "Scrub",
    "Shift and wheel": "Pan the timeline",
    "Double-click the timeline": "Show the whole day",
}

ABOUT = (
    "One fire crew, a day of fires, and what any dispatcher can promise against the worst day.",
    "This is a training model. Fires do not spread in it, and it is not for live operations.",
    "The model, its algorithms and its bounds come from Marc Demange, David Ellison and Bertrand Jouve, "
    "“Orienteering problem with time-windows and updating delay”, "
    "Theoretical Computer Science 863 (2021), 1–18.",
    "Built on Qt for Python (LGPL), pyqtgraph, NumPy, SciPy, Shapely and PROJ.",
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
    term = f'width="190" style="font-weight: 600; color: {look.theme.accent}"'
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
