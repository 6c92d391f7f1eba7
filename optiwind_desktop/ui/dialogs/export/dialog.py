"""The export dialog, for a scene or for any picture."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from optiwind_desktop.drawing.core.canvas import Picture, Span
from optiwind_desktop.drawing.core.panels import Panel
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.export.figure import DATA, Plate, SceneFigure, shaped
from optiwind_desktop.territory.base import MapBounds
from optiwind_desktop.ui.dialogs.export.base_dialog import ExportDialog
from optiwind_desktop.ui.dialogs.export.form import Form
from optiwind_desktop.ui.dialogs.export.measures_form import MeasuresForm
from optiwind_desktop.ui.dialogs.export.page_form import PICTURE_FORMATS, SCENE_FORMATS, PageForm
from optiwind_desktop.ui.dialogs.export.scene_form import SceneForm
from optiwind_desktop.ui.dialogs.export.words_form import TitleForm, WordsForm
from optiwind_desktop.ui.widgets.basic import combo
from optiwind_desktop.ui.widgets.policy_list import PolicyList


def export_scene(
    parent: QWidget,
    scene: Scene,
    span: Span | None = None,
    view: MapBounds | None = None,
    policies: PolicyList | None = None,
) -> ExportDialog:
    """Open the dialog on a scene. `span` and `view` are what the timeline and the map show, to start from."""
    return SceneDialog(parent, scene, span, view, policies).opened()


def export_picture(
    parent: QWidget, picture: Picture, name: str, shape: float = 2 / 3, title: str = ""
) -> ExportDialog:
    """Open the dialog on a picture whose height suits `shape` times its width. `name` is for the file."""
    return export_parts(parent, [("", shaped(picture, shape))], name, title)


def export_parts(
    parent: QWidget, parts: Sequence[tuple[str, Panel]], name: str, title: str = ""
) -> ExportDialog:
    """Open the dialog on a choice of pictures, each with what the choice calls it."""
    return PictureDialog(parent, parts, name, title).opened()


class PictureDialog(ExportDialog):
    """The export dialog for a chart, or a step of a proof."""

    def __init__(self, parent: QWidget, parts: Sequence[tuple[str, Panel]], name: str, title: str) -> None:
        words = TitleForm(title, name)
        part = combo("What to show", ((text, number) for number, (text, _) in enumerate(parts)))
        part.setSizeAdjustPolicy(part.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        words.add("Show", part)
        words.show_row(part, len(parts) > 1)
        words.add_moving_hint()
        part.currentIndexChanged.connect(words.changed)
        super().__init__(parent, PageForm(PICTURE_FORMATS), words, {"What to show": words})
        self.words = words
        self.part = part
        self._panels = [panel for _, panel in parts]
        self._name = name

    def printable(self) -> Plate:
        words = self.words
        body = self._panels[self.part.currentIndex()]
        return Plate(
            body, self._name, self.page.paper(), words.title.text(), words.maths.isChecked(), dict(words.pins)
        )


class SceneDialog(ExportDialog):
    """The export dialog for runs, or a scenario alone."""

    def __init__(
        self,
        parent: QWidget,
        scene: Scene,
        span: Span | None,
        view: MapBounds | None,
        policies: PolicyList | None,
    ) -> None:
        scenario = scene.run.scenario
        content = SceneForm(scene, span, view, policies)
        words = WordsForm(scenario)
        tabs: dict[str, Form] = {"What to show": content, "Words and notes": words}
        measures = MeasuresForm(scenario) if scenario.territory.kind == "segment" else None
        if measures is not None:
            tabs["Measures"] = measures
        super().__init__(parent, PageForm(SCENE_FORMATS), words, tabs)
        self.content = content
        self.words = words
        self.measures = measures
        content.runs.failed.connect(self._complain)
        self.finished.connect(content.runs.stop)

    @property
    def awaited(self) -> str:
        return self.content.runs.awaited

    def printable(self) -> SceneFigure:
        page = self.page
        scene, layout = self.content.chosen()
        if page.kind not in DATA:
            options, layout = self.words.applied(scene.options, layout)
            if self.measures is not None:
                options = self.measures.applied(options)
            scene = replace(scene, options=options)
        return SceneFigure(scene, layout, page.paper(), page.table, page.seconds.value()).in_format(page.kind)

    def _edited(self) -> None:
        drawn = self.page.kind not in DATA
        self.content.set_drawn(drawn)
        for index in range(1, self.tabs.count()):
            self.tabs.setTabEnabled(index, drawn)
        super()._edited()
