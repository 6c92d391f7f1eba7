"""Every kind of figure prints its smallest text at the size that its preset states."""

from dataclasses import replace
from functools import cache

import pytest

import optiwind_desktop as ow
from optiwind_desktop.drawing.charts.bounds import BoundsChart
from optiwind_desktop.drawing.proofs.page import step_parts
from optiwind_desktop.export.figure import Paper, Plate, shaped
from optiwind_desktop.proofs.catalogue import PROOFS
from tests.export.days import day, lured, pdf_lettering, pdf_text, team

pytestmark = pytest.mark.usefixtures("qapp")
STATED = {"column": 7, "page": 8, "slide": 12, "handout": 9}


@cache
def step_part(proof, title, part=0):
    return step_parts(next(step for step in PROOFS[proof]().steps() if title in step.title))[part].panel


@cache
def comparison():
    return ow.compare_policies(["gr0", "nearest"], days=2, fires=3)


FIGURES = {
    "map": lambda preset: ow.figure(ow.run(day("polygon", 3), "gr0"), view="map", preset=preset),
    "timeline": lambda preset: ow.figure(
        ow.run(lured(), "gr0"), view="timeline", magnify="f2", preset=preset
    ),
    "team": lambda preset: ow.figure(ow.run(team(), "nearest"), preset=preset),
    "storyboard": lambda preset: ow.figure(ow.run(lured(), "gr0"), view="storyboard", preset=preset),
    "scenario": lambda preset: ow.figure(day("star", 3), preset=preset),
    "comparison": lambda preset: ow.figure(comparison(), preset=preset),
    "bounds": lambda preset: Plate(shaped(BoundsChart(3), 0.9), "", Paper.named(preset)),
    "step": lambda preset: Plate(step_part("no-delay", "Figure 1"), "", Paper.named(preset)),
    "step with a map": lambda preset: Plate(step_part("star", "serves one"), "", Paper.named(preset)),
    "step with its words": lambda preset: Plate(step_part("golden", "Figure 2", -1), "", Paper.named(preset)),
    "tree": lambda preset: Plate(step_part("four-fires", "Figure 3"), "", Paper.named(preset)),
}


@pytest.mark.parametrize("preset", STATED)
@pytest.mark.parametrize("kind", FIGURES)
def test_the_smallest_text_is_as_stated(kind, preset, tmp_path):
    FIGURES[kind](preset).save(tmp_path / "figure.pdf")
    sizes = pdf_lettering(tmp_path / "figure.pdf")
    if kind == "step with its words":
        sizes = sizes[1:]  # the subscripts of its sentences
    assert sizes[0] == pytest.approx(STATED[preset], abs=0.34)


def test_larger_text_on_a_step_is_larger_on_the_page(tmp_path):
    paper = Paper.named("page")
    larger = replace(paper, page=replace(paper.page, lettering=12))
    Plate(step_part("no-delay", "Figure 1"), "", larger).save(tmp_path / "step.pdf")
    assert pdf_lettering(tmp_path / "step.pdf")[0] == pytest.approx(12, abs=0.34)


def test_the_command_prints_a_step_alone_at_its_true_size(cli, tmp_path):
    words = "proof", "export", "golden", "--preset", "column", "-o", tmp_path / "step.pdf"
    assert "give --step too" in cli(*words)[2]
    assert cli(*words, "--step", 1)[0] == 0
    assert pdf_lettering(tmp_path / "step.pdf") == [7]


def test_a_chart_takes_a_title_in_place_of_its_own(tmp_path):
    for name, title in (("usual", None), ("own", "Two rules")):
        ow.figure(comparison(), title=title).save(tmp_path / f"{name}.pdf")
    usual, own = pdf_text(tmp_path / "usual.pdf"), pdf_text(tmp_path / "own.pdf")
    assert usual.startswith("2 ") and own.startswith("Two rules") and usual[:12] not in own
