from fractions import Fraction as F

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtWidgets import QApplication, QDialog, QLabel, QPushButton

from optiwind_desktop.adversaries import ADVERSARIES, create
from optiwind_desktop.game import Scenario
from optiwind_desktop.proofs.catalogue import PROOFS
from optiwind_desktop.proofs.framework.reading import OPENING
from optiwind_desktop.territory import Segment
from optiwind_desktop.ui.widgets.requests import ExplainAdversary, FaceAdversary, ReadProof, ShowDuel

Key, LEFT, CTRL = Qt.Key, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def read(window, qtbot):
    def open_proof(name, index=0):
        window.go(ReadProof(name))
        qtbot.waitUntil(lambda: not window.workspace.loading.busy, timeout=20_000)
        window.workspace.go_to(index)
        return window.workspace

    return open_proof


@pytest.fixture
def press(window, qtbot):
    def keys(*pressed, holding=Qt.KeyboardModifier.NoModifier):
        for key in pressed:
            qtbot.keyClick(QApplication.focusWidget(), key, holding)
        qtbot.waitUntil(lambda: not window.page("proofs").loading.busy, timeout=20_000)

    return keys


def type_delay(page, press, text):
    page.values.delay_box.setFocus()
    page.values.delay_box.selectAll()
    press(*text, Key.Key_Return)


def test_keys_step_forward_and_back_with_the_crew_moving_between(read, press, qtbot):
    page = read("golden")
    press(Key.Key_Right, Key.Key_Space, Key.Key_PageDown)
    assert page.outline.steps.currentRow() == page.reading.index + 1 == 4
    assert page.slide.motion.since == F(7, 4) and page.slide.motion.share < 1
    qtbot.waitUntil(lambda: page.slide.motion.share == 1)
    press(Key.Key_Left)
    assert page.slide.motion.since == F(13, 4)
    press(Key.Key_End, Key.Key_Right)
    assert page.reading.index == 8
    press(Key.Key_Home, Key.Key_Left)
    assert page.reading.index == OPENING
    press(Key.Key_Right)
    assert "The delay is kept: 3/4 ≥ 1/2, true" in page.slide.accessibleDescription()


def test_enter_presses_the_focused_button(read, press):
    page = read("golden", OPENING)
    press(Key.Key_Tab, Key.Key_Return)
    assert page.reading.index == 0


def test_the_outline_jumps_by_mouse_and_by_key(read, press, qtbot):
    page = read("halving")
    steps = page.outline.steps
    qtbot.mouseClick(steps.viewport(), LEFT, pos=steps.visualItemRect(steps.item(3)).center())
    assert page.slide.step.title == "Every step onward costs two"
    steps.setFocus()
    press(Key.Key_Down, Key.Key_Right)
    assert page.reading.index == 4


def test_the_reader_keeps_or_turns_and_the_game_follows(read, press, qtbot):
    page = read("four-fires")
    press(Key.Key_T)
    assert page.reading.index == 0 and not page.foot.turn.isVisible()
    page.go_to(3)
    press(Key.Key_T, Key.Key_K)
    qtbot.mouseClick(page.foot.turn, LEFT)
    assert [service.fire.id for service in page.slide.step.moment.run.services] == ["f4"]
    assert [page.outline.steps.item(row).text()[-4:] for row in (4, 5, 6)] == ["turn", "keep", "turn"]


def test_the_keyboard_walks_the_case_tree(read, press):
    page = read("small-delay")
    cases = []
    for key in (Key.Key_C, Key.Key_Down, Key.Key_Up, Key.Key_Up, Key.Key_Down, Key.Key_Left, Key.Key_Right):
        press(key)
        cases.append(page.reading.case)
    assert cases == ["", "t", "tk", "tkk", "tkt", "tk", "tkt"]
    assert page.outline.tree.accessibleDescription() == "turn, keep, turn: the crew serves f₄, and gets 1/4"
    press(Key.Key_C, Key.Key_Right)
    assert page.slide.step.title == "Every choice ends this way"


def test_a_click_on_a_leaf_plays_that_branch(read, qtbot):
    page = read("four-fires")
    [leaf] = [node for node in page.outline.tree.nodes() if node.case.moves == "ttk"]
    qtbot.mouseClick(page.outline.tree, LEFT, pos=leaf.box.center().toPoint())
    assert (page.reading.moves, page.slide.step.title) == ("ttk", "The crew serves one")


def test_n_and_t_recompute_the_step_and_are_held_to_the_range(read, press, window):
    page = read("small-delay")
    press(Key.Key_End, Key.Key_Plus)
    assert (page.reading.proof.values, page.slide.step.checks[0].in_words) == ("n = 5, T = 3/20", "1/5 ≤ 1/5")
    type_delay(page, press, "1/7")
    assert page.reading.proof.delay == F(1, 7)
    type_delay(page, press, "0.2")
    assert page.reading.proof.delay == F(19, 100) and "0 ≤ T < 1/5" in window.notice.text()
    type_delay(page, press, "<b>x")
    assert page.values.delay_box.text() == "0.19" and "not a number" in window.notice.text()
    QApplication.processEvents()
    press(Key.Key_BracketRight, Key.Key_BracketLeft, *[Key.Key_Minus] * 4)
    assert page.reading.proof.values == "n = 3, T = 9/50"


def test_a_delay_too_fine_for_a_polygon_is_refused_and_the_step_stays(read, press, window):
    page = read("centred")
    type_delay(page, press, "0.9999999999")
    assert (page.values.delay_box.text(), page.reading.proof.delay) == ("1.25", F(5, 4))
    assert "crowd closer" in window.notice.text()


def test_a_correction_plays_as_printed_and_corrected(read, press, qtbot):
    page = read("star")
    press(Key.Key_Right, Key.Key_E)
    assert len(page.slide.step.moment.run.services) == 3 and page.slide.motion.share < 1
    qtbot.mouseClick(page.foot.corrected, LEFT)
    assert len(page.slide.step.moment.run.services) == 1


def test_weights_move_by_drag_and_by_key_and_can_be_levelled(read, press, qtbot):
    page = read("alpha")
    slide = page.slide
    x = next(x for x in range(0, slide.width(), 5) if slide.weight_at(QPointF(x, 200))) + 20
    qtbot.mousePress(slide, LEFT, pos=QPoint(x, 250))
    qtbot.mouseMove(slide, QPoint(x, 150))
    qtbot.mouseRelease(slide, LEFT, pos=QPoint(x, 150))
    second = page.reading.weights.values[1]
    assert second == pytest.approx(2 ** slide.weight_at(QPointF(x, 150))[1]) and second > 2
    press(Key.Key_W, Key.Key_Up)
    assert page.reading.weights.values == pytest.approx([1, second, 1.05, 1, 1])
    press(Key.Key_L)
    assert [bar.value for bar in slide.step.panels[1].bars] == pytest.approx([0.307979] * 5, abs=1e-6)


def test_try_to_beat_it_opens_that_adversary_in_train(read, press, window, monkeypatch):
    read("no-delay")
    press(Key.Key_Minus, Key.Key_Right)
    requests, go = [], window.go
    monkeypatch.setattr(window, "go", lambda request: (requests.append(request), go(request)))
    press(Key.Key_B)
    assert (window.current, requests[0]) == ("train", FaceAdversary("no-delay", 5, 0))


def test_after_facing_the_adversary_the_reader_is_back_at_the_same_step(read, press, window, qtbot):
    page = read("large-delay")
    press(Key.Key_Right, Key.Key_B, Key.Key_Return)
    train = window.workspace
    while not train.session.exercise.finished:
        train.session.skip()
    [back] = [b for b in train.exercise_page.result.findChildren(QPushButton) if b.text() == "Read the proof"]
    qtbot.mouseClick(back, LEFT)
    assert (window.workspace, page.reading.proof.name, page.reading.index) == (page, "large-delay", 1)


def test_a_range_in_bounds_and_a_duel_in_replay_lead_to_their_proof(window, press, qtbot):
    window.open_scenario(Scenario(Segment(), delay=0.4, max_fires=4), "bounds")
    press(Key.Key_P)
    page = window.workspace
    assert (page.reading.proof.name, page.reading.proof.delay) == ("four-fires", F(1, 3))
    window.go(ExplainAdversary("medium-delay", 2, F(1, 2)))
    assert "shown for n = 3" in window.notice.text()
    window.go(ShowDuel("large-delay", "gr1", 4, F(6, 5)))
    qtbot.waitUntil(window.workspace.proof.isVisible)
    qtbot.mouseClick(window.workspace.proof, LEFT)
    press()
    assert (page.reading.proof.name, page.reading.proof.values) == ("large-delay", "n = 4, T = 1.2")


def test_tab_reaches_every_control_in_reading_order_and_the_step_shows_its_focus(read, press):
    page = read("large-delay")
    focused, visited = page.slide.grab().toImage().copy(0, 100, 6, 6), []
    for _ in range(30):
        press(Key.Key_Tab)
        visited.append(QApplication.focusWidget())
    values, outline = page.values, page.outline
    wanted = [
        values.chooser,
        values.n_box,
        values.delay_box,
        page.beat,
        outline.steps,
        outline.tree,
        page.slide,
    ]
    assert list(dict.fromkeys(widget for widget in visited if widget in wanted)) == wanted
    outline.steps.setFocus()
    assert page.slide.grab().toImage().copy(0, 100, 6, 6) != focused


@pytest.mark.parametrize("kind", PROOFS.values(), ids=PROOFS)
def test_every_challenge_can_be_played_at_the_edges_of_its_range(kind):
    for n in {kind.fires[0], kind.fires[-1]}:
        for delay in {kind.delays(n).stops[0], kind.delays(n).stops[-1]}:
            proof = kind(n, delay)
            if proof.challenge is not None:
                assert create(proof.challenge, n, delay, proof.ground).about["adversary"] in ADVERSARIES


def test_presenting_leaves_the_step_alone_on_screen_with_every_key_working(read, press, window):
    page = read("golden")
    press(Key.Key_F5)
    assert window.presenting and page.slide.presenting and not page.outline.isVisible()
    window.activateWindow()
    press(Key.Key_Right, Key.Key_Right, Key.Key_K)
    assert page.reading.moves == "k"
    press(Key.Key_V)
    assert page.slide.view.picture_only
    press(Key.Key_PageDown, holding=CTRL)
    assert page.reading.proof.name == "four-fires"
    press(Key.Key_Escape)
    assert not page.slide.presenting and page.outline.isVisible()


def test_a_step_and_a_handout_are_exported(read, press, dialogs, qtbot, tmp_path, window):
    page = read("halving")
    dialogs.paths += [tmp_path / "handout.pdf", tmp_path / "gone" / "handout.pdf"]
    for _ in range(2):
        press(Key.Key_P, holding=CTRL)
        qtbot.waitUntil(lambda: not page.writing.busy, timeout=30_000)
    assert (tmp_path / "handout.pdf").read_bytes().startswith(b"%PDF") and "pages" in window.notice.text()
    assert len(dialogs.heard) == 1 and "not written" in dialogs.heard[0]
    press(Key.Key_E, holding=CTRL)
    [dialog] = page.findChildren(QDialog)
    assert dialog.isVisible()
    dialog.reject()


def test_it_fits_a_small_window_at_every_kind_of_step(read, window):
    for name in ("medium-delay", "alpha"):
        page = read(name)
        for index in range(OPENING, len(page.reading.steps)):
            page.go_to(index)
            page.layout().activate()
            assert window.minimumSizeHint().width() <= 1100 and window.minimumSizeHint().height() <= 720


def test_a_proof_opens_on_its_statement_and_a_click_on_the_map_opens_another(read, qtbot):
    page = read("above-t1", OPENING)
    said = page.slide.accessibleDescription()
    assert all(
        words in said for words in ("every fire lie at one", "The ceiling is κ", "floors are ω₁", "Al3 plays")
    )
    slide = page.slide
    points = (
        QPoint(x, y)
        for x in range(slide.width() // 2, slide.width(), 24)
        for y in range(0, slide.height(), 12)
    )
    qtbot.mouseClick(slide, LEFT, pos=next(p for p in points if slide.proof_at(QPointF(p)) == "halving"))
    qtbot.waitUntil(lambda: page.reading.proof.name == "halving")
    assert page.reading.index == OPENING


def test_the_general_argument_stays_unfolded_from_step_to_step_beside_the_checks(read, press):
    page = read("model", 2)
    press(Key.Key_G, Key.Key_Right)
    said = page.slide.accessibleDescription()
    assert "no crew gets there sooner" in said and "The dawdler does not beat" in said
    press(Key.Key_G)
    assert "This crew sets off the wrong way" in page.slide.accessibleDescription()


def test_the_key_to_the_papers_notation_is_in_the_window(read, press):
    page = read("golden")
    assert not page.key.isVisible()
    press(Key.Key_N)
    assert page.key.isVisible() and "δᵢ, Sᵢ" in [each.text() for each in page.key.findChildren(QLabel)]


def test_a_rehearsal_to_the_last_step_does_not_answer_for_the_room(read, press, window):
    page = read("golden", 2)
    press(Key.Key_T, Key.Key_End, Key.Key_F5)
    window.activateWindow()
    press(Key.Key_Home, *[Key.Key_PageDown] * 5)
    assert page.reading.index == 2 and not page.foot.turn.property("role")


def test_no_answer_is_chosen_before_the_room_has_voted(read, press, window):
    page = read("golden", 2)
    press(Key.Key_T, Key.Key_Left)  # a rehearsal
    assert page.foot.turn.property("role") == "primary"
    press(Key.Key_F5)
    window.activateWindow()
    press(Key.Key_Right, Key.Key_PageDown)
    assert page.reading.index == 2 and "The room decides" in window.notice.text()
    assert not page.foot.keep.property("role") and not page.foot.turn.property("role")
    press(Key.Key_T)
    assert (
        page.reading.index == 3
        and not page.foot.keep.property("role")
        and not page.foot.turn.property("role")
    )


@pytest.mark.parametrize(
    ("name", "index", "policy"),
    [
        ("above-t0", 6, "al1"),
        ("large-delay-crew", 0, "gr1"),
        ("minimax", OPENING, "minimax"),
        ("no-delay", 0, "gr0"),
    ],
)
def test_try_to_beat_a_guarantee_has_the_reader_release_the_fires(
    read, press, window, qtbot, name, index, policy
):
    proof = read(name, index).reading.proof
    press(Key.Key_B)
    page = window.workspace
    qtbot.waitUntil(lambda: page.reply is not None)
    assert (window.current, page.reply.run.driver.name) == ("adversary", policy)
    assert (page.day.n, page.day.delay, page.reply.goal.is_promised) == (proof.n, proof.delay, True)
