import json
import shutil
import subprocess
import sys
from fractions import Fraction as F

import pytest
from PIL import Image

from optiwind_desktop.proofs.framework.checks import named
from optiwind_desktop.proofs.theorems.golden import GoldenProof


def answer(cli, *words):
    status, out, err = cli("proof", *words, "--json")
    assert not err
    return status, json.loads(out)


def test_list_names_each_proof_with_its_number_of_steps(cli):
    proofs = answer(cli, "list")[1]["proofs"]
    assert len(proofs) >= 15 and all(p["name"] and p["title"] and p["steps"] >= 5 for p in proofs)
    assert "Proposition 3" in cli("proof", "list")[1]


def test_check_counts_the_checks_of_one_proof_at_the_values_given(cli):
    status, data = answer(cli, "check", "-n", 4, "small-delay", "-T", "3/10")
    assert (status, data["failed"], data["proofs"][0]["T"]) == (0, 0, 0.3)
    assert data["checked"] == data["proofs"][0]["exact"] > 8 * 3


def test_check_with_no_name_takes_the_proofs_whose_range_holds_the_values(cli):
    names = {proof["name"] for proof in answer(cli, "check", "-n", 3, "-T", "0.75")[1]["proofs"]}
    assert names == {
        "model",
        "above-t0",
        "medium-delay",
        "golden",
        "centred",
        "discovered",
        "discovered-ratio",
        "minimax",
    }


def test_a_failed_check_is_named_and_gives_status_1(cli, monkeypatch):
    monkeypatch.setattr(GoldenProof, "bound", named("x", F(1, 3)))
    status, data = answer(cli, "check", "golden")
    assert status == 1 and data["failed"] == len(data["failures"]) > 0
    assert "The crew is held to the bound: 0.38196… ≤ 1/3" in cli("proof", "check", "golden")[1]


def test_checking_needs_no_qt():
    script = "import sys; from optiwind_desktop.cli.main import main; main(['proof', 'check', 'halving'])"
    subprocess.run([sys.executable, "-c", f"{script}; assert 'PySide6' not in sys.modules"], check=True)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_a_handout_has_every_step_and_both_forms_of_a_correction(cli, qapp, tmp_path):
    status, data = answer(cli, "export", "five-fires", "-T", "0.6", "--moves", "tt", "-o", tmp_path / "a.pdf")
    read = subprocess.run(["pdftotext", tmp_path / "a.pdf", "-"], capture_output=True, text=True, check=True)
    text = " ".join(read.stdout.split())
    assert status == 0 and read.stdout.count("\f") == data["pages"]
    assert all(f"step {number} of 8" in text for number in range(1, 9))
    for words in (
        "T = 3/5",
        "turn, turn, keep",
        "as printed",
        "corrected",
        "almost 2 to cross",
        "Definitions",
        "In general",
        "Demange",
    ):
        assert words in text


def test_one_step_or_all_of_them_can_be_a_picture(cli, qapp, tmp_path):
    cli("proof", "export", "halving", "--step", 2, "-o", tmp_path / "one.png")
    cli("proof", "export", "halving", "-o", tmp_path / "all.png")
    cli("proof", "export", "star", "--step", 2, "--as-printed", "-o", tmp_path / "one.svg")
    with Image.open(tmp_path / "one.png") as one, Image.open(tmp_path / "all.png") as sheet:
        assert sheet.height > 2 * one.height and len(one.convert("RGB").getcolors(10**6)) > 100
    assert "as printed" in (tmp_path / "one.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "cure"),
    [
        ("", "list|check|export"),
        ("check theorem", "choose from model"),
        ("check golden -T 1", "1/2 ≤ T < 1"),
        ("check golden -T x", "not a number"),
        ("check -n 99", "leave out -n"),
        ("export golden -o a.doc", ".png"),
        ("export golden -o nowhere/a.pdf", "folder does not exist"),
        ("export golden -o a.pdf --step 10", "use 1 to 9"),
        ("export golden -o a.pdf --moves kx", "k for keep"),
        ("export golden -o a.pdf --moves kt", "ends after 'k'"),
        ("export star -o a.pdf --as-printed", "--step 2"),
    ],
)
def test_bad_input_is_refused_with_its_cure_and_writes_nothing(cli, tmp_path, monkeypatch, words, cure):
    monkeypatch.chdir(tmp_path)
    status, out, err = cli("proof", *words.split())
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [])
    assert cure in err
