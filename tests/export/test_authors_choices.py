"""What an author can ask of a figure, read back from the PDF."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

import optiwind_desktop as ow
from tests.export.days import day, lured, pdf_text, pdf_words, said


@pytest.mark.parametrize("view", ["both", "timeline"])
@pytest.mark.parametrize(
    ("switch", "words"),
    [
        ("header", ["Lured", "Delay 0.25", "1 of 2 fires"]),
        ("legend", ["point of no return"]),
        ("credit", ["Forest Service"]),
        ("times", ["1.375"]),
        ("labels", ["Alder"]),
    ],
)
def test_a_switch_leaves_out_its_words(switch, words, view, tmp_path):
    fires = [ow.Fire(-1, 1, 1, name="Alder"), ow.Fire(1, "1.375", 3)]
    run = ow.run(ow.Scenario(ow.Segment(), fires, delay="1/4", title="Lured", credit="Forest Service"), "gr0")
    usual = said(ow.figure(run, view=view), tmp_path)
    without = said(ow.figure(run, view=view, **{switch: False}), tmp_path)
    assert [(word in usual, word in without) for word in words] == [(True, False)] * len(words)


def test_without_a_header_the_legend_names_the_runs_and_a_given_title_stays(tmp_path):
    runs = ow.run(lured(), "gr0"), ow.run(lured(), "nearest")
    text = said(ow.figure(*runs, header=False, title="Mine"), tmp_path)
    assert all(words in text for words in ("Mine", "Heaviest first (GR0)", "Nearest first"))
    assert "of 2 fires" not in text


@pytest.mark.parametrize("view", ["both", "timeline"])
def test_a_note_is_shown_once_and_mathematics_only_on_request(view, tmp_path):
    run = ow.run(lured(name="$f_1$"), "gr0")
    notes = {"f2": "heavier", 1.5: "turns $x^2$"}
    plain = said(ow.figure(run, view=view, notes=notes, title="$T$ is small"), tmp_path)
    assert (plain.count("heavier"), plain.count("turns $x^2$"), "$f_1$" in plain) == (1, 1, True)
    typeset = said(ow.figure(run, view=view, notes=notes, title="$T$ is small", maths=True), tmp_path)
    assert "$" not in typeset and "is small" in typeset


@pytest.mark.parametrize("view", ["map", "timeline"])
def test_a_label_is_moved_by_heights_of_text(view, tmp_path):
    def corner(right, up):
        figure = ow.figure(
            ow.run(day("polygon", 2), "gr0"), view=view, lanes="position", moved={"Creek1": (right, up)}
        )
        figure.save(tmp_path / "moved.pdf")
        return next(word[1:3] for word in pdf_words(tmp_path / "moved.pdf")[1] if word[0] == "Creek1")

    first, second = corner(4, 0), corner(6, 1)
    assert (second[0] - first[0], second[1] - first[1]) == pytest.approx((2 * 8, -8), abs=0.1)


@pytest.mark.parametrize("kind", ["segment", "polygon"])
def test_a_scenario_is_drawn_with_no_run(kind, tmp_path):
    text = said(ow.figure(day(kind, 3)), tmp_path)
    assert "3 fires" in text and "open 13:05–13:30" in text
    assert not any(word in text for word in ("served", "lost", "%"))


def test_distances_and_a_miss_of_a_trillionth_are_measured_exactly(tmp_path):
    """The crew leaves 0 at 1, is 1/2 short of f1 when f2 comes, serves f1 at 2, and could be at f2 by 4."""
    tiny = F(1, 10**12)
    fires = [ow.Fire(-1, 1, 3), ow.Fire(1, F(3, 2), 1, window=F(5, 2) - tiny)]
    run = ow.run(ow.Scenario(ow.Segment(), fires, delay="1/2"), "gr0")
    text = said(ow.figure(run, view="timeline", cone=1.5, distances=True, magnify=["f1", "f2"]), tmp_path)
    assert all(
        words in text for words in ("1/2", "1 to spare", "can still get to", "The window of f2 closes")
    )
    assert "10⁻¹² late" in text.replace("1 × ", "")


@pytest.mark.parametrize(
    ("subject", "options", "cause"),
    [
        ("run", {"notes": {"Pine": "x"}}, "'Pine' is neither a fire nor a time"),
        ("run", {"notes": {"f2": "x"}, "at": 1.2}, "points outside the times"),
        (
            "run",
            {"notes": {"f2": "x"}, "view": "timeline", "lanes": "score"},
            "needs the map or the position",
        ),
        ("run", {"magnify": "f9"}, "there is no fire 'f9'"),
        ("run", {"distances": True, "view": "map"}, "position lane"),
        ("run", {"cone": 99}, "outside the times"),
        ("run", {"moved": {"f1": "left"}}, "not two numbers"),
        ("area", {"distances": True}, "on a segment"),
        ("scenario", {"view": "storyboard"}, "there is none"),
        ("scenario", {"lanes": "score"}, "there is none"),
    ],
)
def test_what_could_not_be_shown_is_refused_with_its_cause(subject, options, cause):
    shown = {"run": ow.run(lured(), "gr0"), "area": ow.run(day("polygon"), "gr0"), "scenario": lured()}[
        subject
    ]
    with pytest.raises(ow.InputError, match=cause):
        ow.figure(shown, **options)


@pytest.mark.parametrize(
    ("bound", "words"),
    [
        ("529.6", "weight 529.2 of 530.2 (99.8%); not proved: the optimum is at most 529.6"),
        ("530.2", "weight 529 of 530 (99.8%); not proved to be the optimum"),
    ],
)
def test_rounding_never_makes_a_bound_look_like_the_whole(bound, words, tmp_path):
    best = ow.solve(ow.Scenario(ow.Segment(), [ow.Fire(-1, 0, "529.2"), ow.Fire(1, 0, 1)]))
    assert words in said(ow.figure(replace(best, bound=F(bound), proven=False)), tmp_path)


def test_a_credit_names_sources_and_no_files(tmp_path):
    credit = "Records: ICNF, Portugal. Fires: day 3.v2.CSV. Territory: Natural Earth. Roads: roads.zip."
    text = said(ow.figure(replace(lured(), credit=credit)), tmp_path)
    assert text.endswith("Records: ICNF, Portugal. Territory: Natural Earth.")


def test_the_command_has_the_same_choices(cli, tmp_path):
    ow.save(lured(), source := tmp_path / "lured.json")
    flags = [
        "--no-header",
        "--no-legend",
        "--no-times",
        "--note",
        "f2",
        "heavier",
        "--move-label",
        "f1",
        3,
        -2,
    ]
    flags += ["--cone", "3/2", "--distances", "--magnify", "f1", "--maths", "--policy", "gr0"]
    assert cli("export", source, "-o", tmp_path / "a.svg", *flags)[0] == 0
    ow.figure(
        ow.run(lured(), "gr0"), header=False, legend=False, times=False, notes={"f2": "heavier"},
        moved={"f1": (3, -2)}, cone="3/2", distances=True, magnify="f1", maths=True,
    ).save(tmp_path / "b.svg")  # fmt: skip
    assert (tmp_path / "a.svg").read_text("utf-8") == (tmp_path / "b.svg").read_text("utf-8")
    assert cli("export", source, "-o", tmp_path / "alone.pdf", "--policy", "none")[0] == 0
    assert "open 1–3" in pdf_text(tmp_path / "alone.pdf")
