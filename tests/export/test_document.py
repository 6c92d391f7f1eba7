import pytest

from optiwind_desktop.errors import Cancelled
from optiwind_desktop.export.document import (
    Heading,
    Illustration,
    Paragraph,
    PrintedTable,
    Together,
    save_document,
)
from tests.export.days import pdf_words, tool


def pages(blocks, folder):
    count = save_document(blocks, folder / "report.pdf", "Report <i>")
    texts = tool("pdftotext", "-layout", folder / "report.pdf", "-").split("\f")[:-1]
    assert len(texts) == count
    return texts


def gap(height):
    return Illustration(lambda painter, rect, theme: None, height)


def test_a_long_table_loses_no_row_and_repeats_its_header_on_numbered_pages(tmp_path):
    texts = pages(
        [PrintedTable(["Fire", "Why"], [[f"row{i}.", "=1+1 <b>x</b>"] for i in range(100)])], tmp_path
    )
    assert len(texts) > 1
    assert all("".join(texts).count(f"row{i}.") == 1 for i in range(100))
    assert "".join(texts).count("=1+1 <b>x</b>") == 100
    for number, text in enumerate(texts, start=1):
        assert text.split()[:2] == ["Fire", "Why"]
        assert " ".join(text.split()).endswith(f"Report <i> Page {number} of {len(texts)}")


def test_text_never_leaves_the_margins_even_with_no_space_to_break_at(tmp_path):
    pages(
        [Paragraph("x" * 400 + " word" * 200), PrintedTable(["a", "b"], [["y" * 300, "word " * 80]])],
        tmp_path,
    )
    (width, _), words = pdf_words(tmp_path / "report.pdf")
    assert sum(text.count("x") for text, *_ in words) == 400
    assert max(right for _, _, _, right, _ in words) < width - 15 * 72 / 25.4


def test_a_heading_moves_to_the_page_of_what_it_heads(tmp_path):
    first, second = pages([gap(800), Heading("Decisions"), gap(300)], tmp_path)
    assert ("Decisions" in first, "Decisions" in second) == (False, True)


def test_blocks_kept_together_move_together(tmp_path):
    first, second = pages([gap(800), Together([Paragraph("Step"), gap(300)])], tmp_path)
    assert ("Step" in first, "Step" in second) == (False, True)


def test_a_cancelled_document_leaves_no_file(tmp_path):
    def cancel(share):
        raise Cancelled

    with pytest.raises(Cancelled):
        save_document([Paragraph("one")], tmp_path / "report.pdf", progress=cancel)
    assert list(tmp_path.iterdir()) == []
