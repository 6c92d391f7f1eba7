import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

import optiwind_desktop as ow
from optiwind_desktop.drawing.core.canvas import Canvas, Frame
from optiwind_desktop.drawing.core.options import FigureNote
from optiwind_desktop.drawing.core.scene import Scene
from optiwind_desktop.game import orders_of, replay
from optiwind_desktop.ui.dialogs.export import memory
from optiwind_desktop.ui.dialogs.export.dialog import export_picture, export_scene
from optiwind_desktop.ui.widgets import dialogs
from optiwind_desktop.ui.widgets.jobs import any_running
from optiwind_desktop.ui.widgets.settings import Settings
from tests.export.days import lured, pdf_text, pdf_words, svg_texts


class Author:
    """Works a dialog as a person would, waiting for it after each step."""

    def __init__(self, qtbot, folder, monkeypatch):
        self.qtbot, self.folder, self.name, self.dialog = qtbot, folder, None, None
        self.parent = QWidget()
        qtbot.addWidget(self.parent)
        monkeypatch.setattr(
            dialogs, "choose_target", lambda parent, title, name, kinds: folder / (self.name or name)
        )

    def open(self, scene=None, view=None):
        self.dialog = export_scene(self.parent, scene or Scene(ow.run(lured(), "gr1")), view=view)
        return self.wait()

    def wait(self):
        self.qtbot.waitUntil(lambda: self.dialog.settled, timeout=60_000)
        return self.dialog

    def choose(self, box, text):
        box.setCurrentIndex(box.findText(text, Qt.MatchFlag.MatchStartsWith))
        assert box.currentText().startswith(text)
        self.wait()

    def type(self, field, text):
        field.selectAll()
        self.qtbot.keyClicks(field, str(text))
        self.wait()

    def press(self, button, wait=True):
        assert button.isEnabled()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
        if wait:
            self.wait()


@pytest.fixture
def author(qtbot, tmp_path, monkeypatch):
    author = Author(qtbot, tmp_path, monkeypatch)
    yield author
    author.dialog.done(0)
    qtbot.waitUntil(lambda: not any_running(), timeout=60_000)


def test_gr1_against_the_optimum_is_a_one_column_pdf_in_three_clicks(author, qtbot, tmp_path):
    dialog = author.open()
    menu = dialog.content.runs
    menu.show()
    qtbot.mouseClick(
        menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(menu.choices["optimum"]).center()
    )
    assert not dialog.save_button.isEnabled()
    author.wait()
    author.press(dialog.save_button)
    assert pdf_words(tmp_path / "Lured.pdf")[0][0] == round(88 * 72 / 25.4)
    assert "of the optimum Optimum 2 of 2 fires" in pdf_text(tmp_path / "Lured.pdf")


def test_the_preview_is_the_file_whatever_the_size_of_the_dialog(author, tmp_path):
    dialog = author.open()
    author.choose(dialog.page.format, "PNG")
    author.choose(dialog.page.colours, "Dark")
    author.choose(dialog.content.view, "Timeline")
    author.type(dialog.page.pixels, 600)
    files = []
    for size in ((900, 560), (1200, 800)):
        dialog.resize(*size)
        author.press(dialog.save_button)
        files.append((tmp_path / "Lured.png").read_bytes())
    assert files[0] == files[1]
    dialog.preview.image.save(str(tmp_path / "preview.png"))
    with Image.open(tmp_path / "preview.png") as preview, Image.open(tmp_path / "Lured.png") as file:
        assert file.width == 600
        shown, saved = (np.asarray(image.resize((80, 80), Image.BOX), float) for image in (preview, file))
    assert np.abs(shown - saved).mean() < 1.5


def test_a_bad_instant_is_explained_and_blocks_saving_until_it_is_mended(author):
    dialog = author.open()
    author.type(dialog.content.instant, "<b>noon")
    assert dialog.banner.label.text().startswith("Instant: '<b>noon' is not a number")
    assert not dialog.save_button.isEnabled()
    author.type(dialog.content.instant, "3/2")
    assert (dialog.save_button.isEnabled(), dialog.banner.isVisible()) == (True, False)


def test_copy_gives_the_picture_at_full_size_or_the_table_as_text(author):
    dialog = author.open(Scene(ow.run(lured(name="=1+1"), "gr0")))
    author.choose(dialog.page.preset, "Slide")
    author.press(dialog.copy_button)
    assert QGuiApplication.clipboard().image().size().toTuple() == (1920, 1080)
    author.choose(dialog.page.format, "CSV of the decisions")
    author.press(dialog.copy_button)
    assert "\t'=1+1\t" in QGuiApplication.clipboard().text()
    QGuiApplication.clipboard().clear()


def test_a_long_film_shows_progress_and_escape_cancels_it_without_harming_the_old_file(
    author, qtbot, tmp_path
):
    (old := tmp_path / "Lured.gif").write_text("old")
    dialog = author.open()
    author.choose(dialog.page.format, "GIF")
    author.type(dialog.page.pixels, 200)
    author.type(dialog.page.seconds, 60)
    author.press(dialog.save_button, wait=False)
    qtbot.waitUntil(lambda: dialog.progress.value() > 0, timeout=60_000)
    qtbot.keyClick(dialog, Qt.Key.Key_Escape)
    qtbot.waitUntil(lambda: not any_running(), timeout=60_000)
    assert (list(tmp_path.iterdir()), old.read_text(), dialog.isVisible()) == ([old], "old", True)


def test_an_unwritable_place_is_reported_and_a_dot_in_a_name_is_not_a_format(author, tmp_path):
    dialog = author.open()
    author.name = "missing/figure.pdf"
    author.press(dialog.save_button)
    assert "folder does not exist" in dialog.banner.label.text()
    author.name = "delay 0.5"
    author.press(dialog.save_button)
    assert [path.name for path in tmp_path.iterdir()] == ["delay 0.5.pdf"]


def test_an_exercise_under_way_offers_no_other_run(author):
    run = ow.run(lured(), "gr0")
    growing = replay(lured(), orders_of(run)[:2], run.driver, until=1.25)
    assert list(author.open(Scene(growing)).content.runs.choices) == ["gr0"]


def test_any_picture_can_be_saved_and_the_choices_are_remembered(author, tmp_path):
    def picture(painter, rect, theme):
        Canvas(painter, theme, Frame(rect)).text(20, 20, "<b>x</b>")

    author.dialog = export_picture(author.parent, picture, "Bounds")
    author.choose(author.dialog.page.format, "SVG")
    author.press(author.dialog.save_button)
    assert svg_texts(tmp_path / "Bounds.svg") == ["<b>x</b>"]
    author.dialog.done(0)
    assert author.open().page.kind == "svg"


@pytest.fixture
def corner():
    """Two fires and the base, in one corner of a wide square."""
    square = ow.Polygon([(0, 0), (100, 0), (100, 100), (0, 100)])
    fires = [ow.Fire((5, 5), 0, name="Alder"), ow.Fire((30, 25), 1, name="Birch")]
    return Scene(ow.run(ow.Scenario(square, fires, base=(10, 20), title="Corner"), "nearest"))


@pytest.mark.parametrize("view", ["Map", "Storyboard"])
def test_a_zoomed_map_is_exported_as_it_was_zoomed(author, corner, view, tmp_path):
    dialog = author.open(corner, view=(-40, -3, 12, 12))
    dialog.content.view.setCurrentIndex(dialog.content.view.findData(view.lower()))
    author.wait()
    author.press(dialog.save_button)
    zoomed = pdf_text(tmp_path / "Corner.pdf")
    author.choose(dialog.content.part, "The whole")
    author.press(dialog.save_button)
    whole = pdf_text(tmp_path / "Corner.pdf")
    assert ("Alder" in zoomed, zoomed.count("Birch") < whole.count("Birch")) == (True, True)


def test_the_map_can_close_in_on_the_fires(author, corner):
    dialog = author.open(corner, view=(-10, -10, 110, 110))
    assert (dialog.content.part.count(), dialog.printable().layout.part) == (2, None)
    author.choose(dialog.content.part, "Where the fires are")
    assert dialog.printable().layout.part == (5, 5, 30, 25)


def test_a_segment_has_no_parts_to_choose(author):
    assert not author.open(view=(0, -1, 0.5, 1)).content.part.isVisible()


def label_of(dialog, key):
    return next(label for label in dialog.preview.labels if label.key == key)


def drag(author, key, by):
    """Drag a label in the preview, and return where it was dropped, in page units."""
    preview = author.dialog.preview
    start = preview.to_screen.map(label_of(author.dialog, key).box.center())
    author.qtbot.mousePress(preview, Qt.MouseButton.LeftButton, pos=start.toPoint())
    author.qtbot.mouseMove(preview, start.toPoint() + by)
    author.qtbot.mouseRelease(preview, Qt.MouseButton.LeftButton, pos=start.toPoint() + by)
    dropped = preview.to_screen.inverted()[0].map(start + QPointF(by))
    author.wait()
    return pytest.approx(dropped.toTuple(), abs=0.1)


def test_a_dragged_label_stays_in_the_file_and_in_the_next_dialog_until_it_is_put_back(
    author, corner, tmp_path
):
    dialog = author.open(corner)
    usual = label_of(dialog, "f2").box.center().toTuple()
    dropped = drag(author, "f2", QPoint(70, -60))
    moved = label_of(dialog, "f2")
    assert moved.box.center().toTuple() == dropped and moved.leader is not None
    author.press(dialog.save_button)
    words = [word for word in pdf_words(tmp_path / "Corner.pdf")[1] if word[0] == "Birch"]
    assert any(moved.box.contains(QPointF(left + 1, top + 1) * 12 / 7) for _, left, top, *_ in words)
    dialog.done(0)
    dialog = author.open(corner)
    assert label_of(dialog, "f2").box.center().toTuple() == dropped
    author.press(dialog.words.put_back)
    assert label_of(dialog, "f2").box.center().toTuple() == usual


def test_a_note_keeps_its_place_when_another_is_removed_and_a_bad_target_is_explained(author):
    dialog = author.open()
    dialog.tabs.setCurrentIndex(1)
    for text in ("first", "second"):
        author.press(dialog.words.new_note)
        author.type(dialog.words.notes[-1].text, text)
    dropped = drag(author, "note:1", QPoint(60, 25))
    author.press(dialog.words.notes[0].remove)
    note = label_of(dialog, "note:0")
    assert (note.text, note.box.center().toTuple()) == ("second", dropped)
    author.type(dialog.words.notes[0].where.lineEdit(), "noon")
    assert dialog.banner.label.text() == "Note: 'noon' is neither a fire nor a time"
    author.type(dialog.words.notes[0].where.lineEdit(), "1.5")
    dialog.done(0)
    assert author.open().printable().scene.options.notes == (FigureNote("second", None, 1.5),)


def test_the_switches_the_view_the_lanes_and_the_sizes_are_remembered(author):
    dialog = author.open()
    author.choose(dialog.content.view, "Timeline")
    dialog.content.lanes["windows"].click()
    dialog.words.switches["header"].click()
    author.type(dialog.page.lettering, 9)
    author.type(dialog.page.wide, 120)
    dialog.done(0)
    figure = author.open().printable()
    assert (figure.layout.view, figure.layout.lanes) == ("timeline", ("position", "decisions", "score"))
    assert (figure.layout.header, figure.layout.title, figure.layout.legend) == (False, "", True)
    assert (figure.paper.page.lettering, figure.paper.page.width) == (9, 120)


def test_damaged_settings_are_passed_over(author):
    name = memory.name_of(lured())
    Settings().set(
        "export figures", [f'{name}={{"pins": {{"f1": [NaN, 1], "f2": 3}}, "notes": [7, ["f1"]]}}']
    )
    for key in ("export width", "export view", "export lettering"):
        Settings().set(key, "nan")
    figure = author.open().printable()
    assert (figure.scene.options.pins, figure.paper.page.width, figure.layout.view) == ({}, 88, "both")


def test_with_no_run_ticked_the_figure_is_of_the_scenario(author, tmp_path):
    dialog = author.open()
    dialog.content.runs.choices["gr1"].trigger()
    author.wait()
    author.press(dialog.save_button)
    text = pdf_text(tmp_path / "Lured.pdf")
    assert (dialog.content.runs_button.text(), "open 1–3" in text, "GR1" in text) == ("No run", True, False)


def test_the_measures_of_the_proofs_are_put_on_a_run(author, tmp_path):
    dialog = author.open(Scene(ow.run(lured(), "gr0")))
    author.type(dialog.measures.cone, "1.5")
    dialog.measures.magnify.actions()[1].trigger()
    author.wait()
    author.press(dialog.save_button)
    assert all(words in pdf_text(tmp_path / "Lured.pdf") for words in ("1/2 to spare", "can still get to"))
