"""The Design page: it joins the tools, the map, the timeline and the panel."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QAction, QActionGroup, QFocusEvent
from PySide6.QtWidgets import QDialog, QMenu, QSplitter, QWidget

from optiwind_desktop.editing import crew_edits, deleting, edits
from optiwind_desktop.editing.parts import BaseMark, Vertex
from optiwind_desktop.game import Scenario
from optiwind_desktop.territory.planar import blend
from optiwind_desktop.ui.widgets.basic import button, column, framed, label, row, tool
from optiwind_desktop.ui.widgets.icons import set_icon
from optiwind_desktop.ui.widgets.requests import Request
from optiwind_desktop.ui.widgets.theme import GAP, NEAR, TIGHT
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.widgets.zooming import ZOOM
from optiwind_desktop.ui.workspaces.design.backdrop import Backdrop, PlaceDialog
from optiwind_desktop.ui.workspaces.design.canvas import DesignCanvas
from optiwind_desktop.ui.workspaces.design.editor import Editor
from optiwind_desktop.ui.workspaces.design.fire_timeline import FireTimeline
from optiwind_desktop.ui.workspaces.design.panel import CREWS, FIRES, TERRITORY, DesignPanel
from optiwind_desktop.ui.workspaces.design.scale_dialog import ScaleDialog
from optiwind_desktop.ui.workspaces.design.status import Footer, HintLine, NoticeBox
from optiwind_desktop.ui.workspaces.design.tool_controller import ToolController
from optiwind_desktop.ui.workspaces.design.tools import EXTRAS, NEW_KINDS, Tool

PANEL_WIDTH = 350


class DesignWorkspace(Workspace):
    """The page on which a scenario is drawn and edited."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.editor = editor = Editor(self, shell.document)
        self.controller = ToolController(editor)
        self.canvas = DesignCanvas(self.controller)
        self.timeline = FireTimeline(self.controller)
        self.backdrop = Backdrop(self, self.canvas)
        self.backdrop.needs_scale.connect(partial(self._take, Tool.RULER))
        self.tools = {each: self._tool(each) for each in Tool}
        self.commands = self._add_commands()
        self.panel = DesignPanel(editor, self.commands)
        self.hint = HintLine(self, self.controller, self.commands["finish"])
        self.notice = NoticeBox(self.canvas, editor)
        self.footer = Footer(self.canvas, *(tool(self.commands[name]) for name in ("out", "in", "fit")))
        self._lay_out()

        self._fresh = True
        self._extends = "polygon"
        """The kind of territory that the tool which adds a hole, an arm or a road is labelled for."""
        for signal in (self.controller.changed, editor.selected, editor.changed):
            signal.connect(self._enable)
        self.controller.tool_changed.connect(self._turn_to_tab)
        self.controller.measured.connect(self._ask_distance)
        self.canvas.menu_wanted.connect(self._offer_menu)
        editor.rescaled.connect(self._show_all)
        editor.changed.connect(self._keep_in_view)
        shell.document.replaced.connect(self._start_afresh)
        self._enable()

    def focusInEvent(self, event: QFocusEvent) -> None:
        """Pass the focus to the canvas.

        It is not a focus proxy, which would make Tab skip the tools that come before the canvas.
        """
        self.canvas.setFocus()

    def enter(self, request: Request | None) -> None:
        self.editor.wake(True)
        self._keep_in_view()

    def leave(self) -> None:
        self._settle()
        self.editor.wake(False)

    def may_close(self) -> bool:
        self._settle()
        return True

    def save(self, ask_where: bool = False) -> None:
        self._settle()
        super().save(ask_where)

    def export(self) -> None:
        from optiwind_desktop.drawing.core.scene import Scene
        from optiwind_desktop.ui.dialogs.export.dialog import export_scene

        self._settle()
        export_scene(self, Scene.of_scenario(self.shell.document.scenario), policies=self.shell.policies)

    def _settle(self) -> None:
        self.panel.commit()
        self.controller.settle()

    def _tool(self, which: Tool) -> QAction:
        short, text, icon, key = which.value
        if which in (Tool.SELECT, Tool.RULER):
            self.separate()
        action = self.command(text, partial(self._take, which), *filter(None, [key]), icon=icon)
        action.setIconText(short)
        action.setCheckable(True)
        return action

    def _take(self, which: Tool) -> None:
        self.canvas.setFocus()
        self.controller.take(which)

    def _add_commands(self) -> dict[str, QAction]:
        controller = self.controller
        history = self.shell.document.history
        group = QActionGroup(self)
        for action in self.tools.values():
            group.addAction(action)
        commands = {"scale": self.tools[Tool.RULER]}
        for entry in (
            ("place", "A real place…", "Draw on a real place…", self._choose_place, "base"),
            ("picture", "Choose…", "Put a picture or a map behind…", self.backdrop.choose, "picture"),
            ("no picture", "Remove", "Remove the background", self.backdrop.remove, "close"),
            None,
            ("finish", "Finish", "Finish the drawing", controller.finish, "check", "Return", "Enter"),
            ("cancel", "", "Cancel", controller.cancel, "", "Esc"),
            ("delete", "Delete", "Delete the selection", self._delete, "delete", "Del", "Backspace"),
            ("split", "Add a vertex", "Add a vertex after the selected one", self._split, "add", "Ins"),
            ("fire", "Add", "Add a fire here or at the base", self._add_fire, "add", "Shift+F"),
            ("crew", "Add", "Add a crew at the same base", self._add_crew, "add", "Shift+C"),
            ("centre", "", "Put the base at the centre", self._centre_base, ""),
            ("clear", "", "Remove every fire", self._clear_fires, ""),
            None,
            ("generate", "Generate…", "Generate a day of fires…", self._generate, "dice", "Ctrl+G"),
            ("import", "Import…", "Import a territory or fires…", self._import, "import"),
            ("replay", "", "Replay this day", self._replay, "", "Ctrl+R"),
            None,
            ("in", "", "Zoom in", partial(self.canvas.zoom, ZOOM), "zoom-in", "+", "=", "Ctrl+="),
            ("out", "", "Zoom out", partial(self.canvas.zoom, 1 / ZOOM), "zoom-out", "-", "Ctrl+-"),
            ("fit", "", "Show everything", self._show_all, "fit", "Ctrl+0"),
        ):
            if entry is None:
                self.separate()
            else:
                name, short, text, run, icon, *keys = entry
                commands[name] = self.command(text, run, *keys, icon=icon)
                commands[name].setIconText(short)
        commands["undo"] = history.createUndoAction(self)
        commands["redo"] = history.createRedoAction(self)
        for name in ("undo", "redo"):
            set_icon(commands[name], name)
        return commands

    def _lay_out(self) -> None:
        def buttons(*tools: Tool) -> list[QWidget]:
            return [tool(self.tools[each], with_text=True) for each in tools]

        bar = row(
            label("New", "section"),
            *buttons(*NEW_KINDS),
            NEAR,
            label("Edit", "section"),
            *buttons(Tool.SELECT, Tool.EXTEND, Tool.FIRE, Tool.CREW, Tool.BASE),
            *(tool(self.commands[name]) for name in ("undo", "redo")),
            None,
            *(tool(self.commands[name], with_text=True) for name in ("import", "generate")),
            TIGHT,
            button("Replay", self._replay, "primary", "play"),
            gap=TIGHT,
            margin=(GAP, TIGHT),
        )
        views = QSplitter(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        views.setObjectName("stage")
        views.addWidget(framed(column(self.hint, (self.canvas, 1), self.footer, gap=0)))
        views.addWidget(self.timeline)
        views.setStretchFactor(0, 1)
        views.setSizes([500, 130])
        self.canvas.setMinimumHeight(160)
        side = framed(column(self.panel), "panel")
        side.setFixedWidth(PANEL_WIDTH)
        self.setLayout(column(framed(bar, "bar"), (row((views, 1), side, gap=0), 1), gap=0))

    def _enable(self) -> None:
        editor = self.editor
        controller = self.controller
        commands = self.commands
        kind = editor.sketch.kind
        extend = self.tools[Tool.EXTEND]
        self.tools[controller.tool].setChecked(True)
        for each in (Tool.EXTEND, Tool.BASE):
            self.tools[each].setEnabled(controller.can_use(each))
        if kind != self._extends:
            self._extends = kind
            extend.setIconText(EXTRAS.get(kind, "hole").title())
            set_icon(extend, "add" if kind in ("star", "network") else "hole")
        for name, enabled in {
            "finish": controller.trace is not None,
            "cancel": bool(controller.gesture or editor.selection or controller.tool is not Tool.SELECT),
            "delete": controller.trace is not None or editor.selection is not None,
            "split": isinstance(editor.selection, Vertex) and kind in ("polygon", "network"),
            "centre": editor.scenario.base is not None,
            "clear": bool(editor.scenario.fires),
            "scale": editor.traced_picture is not None,
            "no picture": editor.scenario.background is not None,
        }.items():
            commands[name].setEnabled(enabled)

    def _turn_to_tab(self) -> None:
        if self.controller.tool is Tool.FIRE:
            self.panel.setCurrentIndex(FIRES)
        elif self.controller.tool is Tool.CREW:
            self.panel.setCurrentIndex(CREWS)
        elif self.controller.tool in NEW_KINDS:
            self.panel.setCurrentIndex(TERRITORY)

    def _start_afresh(self) -> None:
        self._fresh = True

    def _show_all(self) -> None:
        self.canvas.show_all()
        self.timeline.show_all()

    def _keep_in_view(self) -> None:
        """The map stays still under an edit, unless the territory would be lost from sight."""
        if self._fresh or not self.canvas.shows_territory():
            self._fresh = False
            self._show_all()

    def _delete(self) -> None:
        if self.controller.trace is not None:
            self.controller.take_back()
        elif self.controller.gesture is None:
            self.editor.delete()

    def _split(self) -> None:
        vertex = self.editor.selection
        sketch = self.editor.sketch
        if isinstance(vertex, Vertex):
            edge = sketch.edge_after(vertex)
            self.controller.add_vertex(edge, blend(*sketch.ends(edge), 0.5))

    def _add_fire(self) -> None:
        editor = self.editor
        territory = editor.scenario.territory
        self._settle()
        editor.add_fire(
            editor.fire.at if editor.fire else territory.nearest(editor.base or territory.bounds[:2])
        )

    def _add_crew(self) -> None:
        self._settle()
        editor = self.editor
        beside = editor.crew or next(reversed(editor.scenario.crews), None)
        editor.add_crew(beside and crew_edits.base_beside(editor.scenario, beside, editor.preset.flies))

    def _centre_base(self) -> None:
        self.editor.attempt(
            "put the base at the centre", lambda: deleting.without(self.editor.scenario, BaseMark())
        )

    def _clear_fires(self) -> None:
        self.editor.attempt("remove every fire", lambda: edits.changed(self.editor.scenario, fires=()))

    def _offer_menu(self, page_point: QPointF) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        offered = (self.commands[name] for name in ("delete", "split", "centre", "fit"))
        menu.addActions([action for action in offered if action.isEnabled()])
        menu.popup(page_point.toPoint())

    def _choose_place(self) -> None:
        self._settle()
        self._open(PlaceDialog(self, self.canvas))

    def _ask_distance(self, drawn: float) -> None:
        dialog = ScaleDialog(self, self.editor, drawn)
        dialog.accepted.connect(partial(self._take, Tool.SELECT))
        self._open(dialog)

    def _import(self) -> None:
        self._settle()
        self.shell.import_files()

    def _generate(self) -> None:
        from optiwind_desktop.ui.dialogs.generate.dialog import GenerateDialog

        self._settle()
        dialog = GenerateDialog(self, self.editor.scenario)
        dialog.accepted.connect(lambda: self._take_day(dialog.scenario))
        self._open(dialog)

    def _take_day(self, day: Scenario | None) -> None:
        if day is not None:
            day = replace(day, territory=self.editor.scenario.territory)
            self.shell.document.edit("generate a day", day)
            self.panel.setCurrentIndex(FIRES)
            self.timeline.show_all()

    def _open(self, dialog: QDialog) -> None:
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _replay(self) -> None:
        self._settle()
        if self.controller.gesture is None:
            self.shell.go("replay")
