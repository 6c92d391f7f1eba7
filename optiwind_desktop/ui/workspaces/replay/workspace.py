"""The Replay page: it joins the runs, the clock and the views."""

from dataclasses import replace
from functools import partial

from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.drawing.timeline.lane import Hit
from optiwind_desktop.errors import InputError
from optiwind_desktop.game import Scenario
from optiwind_desktop.theory import promise
from optiwind_desktop.ui.widgets.basic import Banner, button, column, row, tool
from optiwind_desktop.ui.widgets.map_over_timeline import MapOverTimeline
from optiwind_desktop.ui.widgets.map_view import MapView
from optiwind_desktop.ui.widgets.player import Player
from optiwind_desktop.ui.widgets.requests import (
    Debrief,
    ExplainAdversary,
    FaceAdversary,
    Request,
    ShowDay,
    ShowDuel,
    ShowRun,
    TrainOn,
    TryAgain,
)
from optiwind_desktop.ui.widgets.saving import save_run
from optiwind_desktop.ui.widgets.timeline_view import TimelineView
from optiwind_desktop.ui.widgets.transport import Transport
from optiwind_desktop.ui.widgets.wording import decision_text
from optiwind_desktop.ui.widgets.workspace import Shell, Workspace
from optiwind_desktop.ui.widgets.zooming import add_zoom_commands
from optiwind_desktop.ui.workspaces.replay import panel_text
from optiwind_desktop.ui.workspaces.replay.chooser import Chooser
from optiwind_desktop.ui.workspaces.replay.model import AdversarySource, ReplayModel, Source
from optiwind_desktop.ui.workspaces.replay.panel import ReplayPanel


class ReplayWorkspace(Workspace):
    """Watch a policy, a saved run or a duel, with other runs laid over it."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.model = ReplayModel(self, shell.policies)
        self.player = Player(self)
        self.scene: Scene | None = None
        self._seen: Scenario | None = None  # the open scenario, as it was when last looked at
        self._play_when_ready = False
        self.map = MapView(key=True)
        self.timeline = TimelineView(settings="replay")
        self.panel = ReplayPanel(self.model)
        transport = Transport(self, self.player)
        transport.loop_on(self.timeline)
        self._add_commands()
        self.chooser = Chooser(self.model, *(tool(action, with_text=True) for action in self._on_the_bar))
        self.insertAction(self._on_the_bar[0], self.chooser.overlays.menuAction())
        self._back = button("Back to the open scenario", lambda: self._show(shell.document.scenario), "quiet")
        self.proof = button("Read the proof", self._read_proof, "quiet")
        self.reload = button("Reload", shell.policies.reload, "quiet")
        self.reload.setToolTip("Mend the policy's file and save it. This then plays it again.")
        self.banner = Banner(self.reload, self.proof, self._back)
        self.banner.setStyleSheet("Banner { border-radius: 0; }")
        self.map.setMinimumHeight(120)
        self._views = MapOverTimeline("replay", self.map, self.timeline, on_segment=30, otherwise=54)
        stage = column(self.banner, (self._views, 1), transport, gap=0)
        self.setLayout(column(self.chooser, (row((stage, 1), self.panel, gap=0), 1), gap=0))

        self.model.changed.connect(self._show_day)
        self.player.moved.connect(self._show_moment)
        self.player.changed.connect(self._show_moment)
        self.chooser.adversary_chosen.connect(self._face)
        self.map.fire_clicked.connect(lambda fire, _: self.select(fire))
        self.map.crew_clicked.connect(lambda crew, _: self.follow(crew))
        self.map.ground_clicked.connect(lambda *_: self._clear_selection())
        self.panel.crews.chosen.connect(self.follow)
        self.panel.fires.chosen.connect(self.select)
        self.timeline.scrubbed.connect(self.player.stop_at)
        self.timeline.picked.connect(self._pick)
        shell.document.changed.connect(self._follow_document)
        shell.document.replaced.connect(self._forget_document)

    def enter(self, request: Request | None) -> None:
        match request:
            case ShowRun(run):
                self._show(run)
            case ShowDay(scenario, policy):
                self._show(scenario, policy)
            case ShowDuel(adversary, policy, n, delay):
                self._show(AdversarySource(adversary, n, delay), policy)
            case _:
                self._follow_document()
                if self.shell.policies.unwatched:
                    self.use_policy(self.shell.policies.unwatched)

    def leave(self) -> None:
        self._play_when_ready = False
        self.player.pause()

    def save(self, ask_where: bool = False) -> None:
        if self.model.source is self.shell.document.scenario:
            super().save(ask_where)
        else:
            self._save_run()

    def export(self) -> None:
        from optiwind_desktop.ui.dialogs.export.dialog import export_scene

        if self.scene is None:
            return
        # An instant that was only passing by is nobody's choice, so the figure is then of the whole run.
        time = None if self.player.playing else self.scene.time
        self.player.pause()
        frame = self.map.frame
        export_scene(
            self,
            replace(self.scene, time=time, fire=None, decision=None, crew=None),
            self.timeline.chosen_span,
            (frame.xs[0], frame.ys[0], frame.xs[1], frame.ys[1]),
            self.shell.policies,
        )

    def use_policy(self, name: str) -> None:
        self.shell.policies.unwatched = ""
        self.model.choose(name)

    def follow(self, crew: str | None) -> None:
        """Select a crew, whose decisions and arrivals the panel then tells. A second time lets it go."""
        if self.scene is not None:
            chosen = None if crew == self.scene.crew else crew
            self.scene = replace(self.scene, crew=chosen, decision=None)
            self._show_moment(at_once=True)

    def select(self, fire: str | None) -> None:
        """Select a fire in every view."""
        if self.scene is not None:
            self.scene = replace(self.scene, fire=fire)
            self._show_moment(at_once=True)

    def _add_commands(self) -> None:
        command = self.command
        command("Previous decision", partial(self._step_decision, -1), "Shift+Left")
        command("Next decision", partial(self._step_decision, 1), "Shift+Right")
        command("Follow the next crew", self._follow_next, "C")
        command("Clear the selection", self._clear_selection, "Backspace")
        self.separate()
        add_zoom_commands(self, self.map, self.timeline, self._fit)
        self.addAction(self.timeline.menu.menuAction())
        self.separate()
        self._on_the_bar = [
            command("Edit this day", self._edit, icon="design"),
            command("Debrief this run", self._debrief, "Ctrl+D", icon="debrief"),
            command("Take the controls", self._train, "Ctrl+T", icon="train"),
            command("Export…", self.export, icon="export"),
        ]
        for action, word in zip(self._on_the_bar, ("Edit", "Debrief"), strict=False):
            action.setIconText(word)
        command("Take the controls from here", self._branch, "Ctrl+Shift+T")
        command("Save this run…", self._save_run)

    def _clear_selection(self) -> None:
        self.follow(None)
        self.select(None)

    def _follow_next(self) -> None:
        """After the last crew comes none."""
        if self.scene is not None:
            ids = [None, *(crew.id for crew in self.scene.run.scenario.crews), None]
            self.follow(ids[ids.index(self.scene.crew) + 1])

    def _show(self, source: Source, policy: str | None = None) -> None:
        self._seen = self.shell.document.scenario
        self._play_when_ready = True
        self.scene = None
        self.player.stop_at(0)
        self.model.show(source, policy)

    def _follow_document(self) -> None:
        if self.shell.workspace is self and self._seen is not self.shell.document.scenario:
            self._show(self.shell.document.scenario)

    def _forget_document(self) -> None:
        self._seen = None

    def _face(self, adversary: str) -> None:
        source = self.model.source
        if adversary and source is not None:
            try:
                policy = self.model.duellist()
            except InputError as error:
                self.model.refuse(str(error))
                return
            self._show(AdversarySource.after(source, adversary), policy)
        elif isinstance(source, AdversarySource):
            self._show(source.on or self.shell.document.scenario)

    def _show_day(self) -> None:
        model = self.model
        before = self.scene
        run = model.lead
        solution = model.solution
        made = promise(run.scenario, run.driver.name) if run and run.driver.kind == "policy" else None
        self.scene = None
        if run is not None:
            self._views.suit(run.scenario.territory)
            level = made and panel_text.promise_level(run, made, solution)
            self.scene = Scene(run, tuple(model.others), promise=level)
            if before and before.run is run:
                self.scene = replace(self.scene, decision=before.decision)
            if before and before.run.scenario == run.scenario:
                self.scene = replace(self.scene, fire=before.fire, crew=before.crew)
            if solution is not None and self.scene.best is not None and run.driver.kind != "optimum":
                self.scene = self.scene.with_solution(solution)
        self._show_banner()
        self.panel.show_day(self.scene, made)
        self.player.load(run, model.others)
        if run is not None and self._play_when_ready:
            self._play_when_ready = False
            self.player.play()
        self._show_moment(at_once=True)

    def _show_banner(self) -> None:
        model = self.model
        document = self.shell.document
        title = model.lead.scenario.title if model.lead else ""
        self.name_subject(None if model.source is document.scenario else title or "Replay")
        self._back.setVisible(model.source is not document.scenario)
        self.proof.setVisible(isinstance(model.source, AdversarySource) and not model.problem)
        self.reload.setVisible(model.file_has_failed)
        if model.problem:
            self.banner.say(model.problem, "warning")
        elif isinstance(model.source, AdversarySource) and model.lead is not None:
            self.banner.say(panel_text.duel_terms(model.lead, model.source.ground))
        elif model.source is document.scenario and not document.scenario.fires:
            self.banner.say(
                "This scenario has no fires yet. Place some in Design, or choose an adversary above."
            )
        else:
            self.banner.say("")

    def _show_moment(self, at_once: bool = False) -> None:
        scene = self.scene
        time = self.player.time
        if scene is not None:
            chosen = scene.decision is not None and scene.run.decisions[scene.decision].time == time
            self.scene = scene = replace(scene, time=time, decision=scene.decision if chosen else None)
            if at_once or not self.player.playing:
                self.panel.show_moment(scene)
            else:
                self.panel.keep_up(scene)
        self.map.show_scene(scene)
        self.timeline.show_scene(scene)

    def _pick(self, hit: Hit) -> None:
        if self.scene is None or hit.decision is None:
            self.select(hit.fire)
            return
        run = self.scene.runs[hit.run]
        time = run.decisions[hit.decision].time
        if hit.run:  # the panel explains the lead's decisions alone
            self.player.stop_at(time)
            self.shell.notify(f"{self.scene.title(hit.run)}: {decision_text(run, hit.decision)}")
        else:
            self._go_to_decision(hit.decision)

    def _step_decision(self, step: int) -> None:
        scene = self.scene
        if scene is None:
            return
        index = scene.run.decision_beside(scene.now, scene.decision, step)
        if index is not None and scene.crew is not None:
            own = scene.run.decisions_of(scene.crew)
            ahead = [each for each in own[::step] if (each - index) * step >= 0]
            index = ahead[0] if ahead else None
        if index is not None:
            self._go_to_decision(index)

    def _go_to_decision(self, index: int) -> None:
        if self.scene is not None:
            decision = self.scene.run.decisions[index]
            self.player.stop_at(decision.time)
            crew = self.scene.crew and decision.crew  # following stays on, and moves to this crew
            self.scene = replace(self.scene, decision=index, crew=crew)
            self._show_moment()

    def _fit(self) -> None:
        self.map.fit()
        self.timeline.fit()

    def _train(self) -> None:
        source = self.model.source
        if isinstance(source, AdversarySource):
            self.shell.go(FaceAdversary(source.adversary, source.n, source.delay, source.ground))
        elif self.scene is not None:
            self.shell.go(TrainOn(self.scene.run.scenario))

    def _read_proof(self) -> None:
        if isinstance(source := self.model.source, AdversarySource):
            self.shell.go(ExplainAdversary(source.adversary, source.n, source.delay))

    def _branch(self) -> None:
        if self.scene is not None:
            self.shell.go(TryAgain(self.scene.run, self.scene.now))

    def _debrief(self) -> None:
        if self.scene is not None:
            self.shell.go(Debrief(self.scene.run))

    def _edit(self) -> None:
        if self.model.source is self.shell.document.scenario:
            self.shell.go("design")
        elif self.scene is not None:
            self.shell.open_scenario(self.scene.run.scenario, "design")

    def _save_run(self) -> None:
        if self.scene is not None:
            save_run(self, self.shell, self.scene.run)
