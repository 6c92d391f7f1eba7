"""The manual is run: its commands, its code, its scenarios and its links."""

import re
import shlex
from pathlib import Path

import pytest

from optiwind_desktop.cli.main import COMMANDS
from optiwind_desktop.files import load

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(console|python|json)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def runnable(page):
    blocks = BLOCK.findall(page.read_text("utf-8"))
    return [(kind, text) for kind, text in blocks if kind != "json" or '"format"' in text]


@pytest.mark.parametrize("page", [page for page in PAGES if runnable(page)], ids=lambda page: page.name)
def test_the_commands_and_code_of_a_page_work(page, cli, qapp, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "page"}
    for kind, text in runnable(page):
        if kind == "console":
            for line in re.findall(r"^\$ optiwind (.*)", text.replace("\\\n", " "), re.MULTILINE):
                status, _, error = cli(*shlex.split(line, comments=True))
                assert status == 0, f"{line}: {error}"
        elif kind == "python":
            exec(compile(text, page.name, "exec"), names)
        elif "optiwind-scenario" in text and "optiwind-exercise" not in text:
            Path("shown.json").write_text(text, "utf-8")
            assert load("shown.json").fires


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_of_a_page_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


def test_the_readme_lists_every_page_and_the_reference_every_command():
    readme, reference = (path.read_text("utf-8") for path in (PAGES[0], ROOT / "docs" / "commands.md"))
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []
    assert [
        name for name in COMMANDS if f"$ optiwind {name} " not in reference and f"`{name} " not in reference
    ] == []
