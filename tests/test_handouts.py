import re
import shutil
import subprocess
import sys

import handouts
import nbformat
import pytest
from conftest import unavailable
from notebooks import FOLD, LISTING, ROOT, chapters, read, tags


def source_of(notebook):
    return "\n".join(cell.source for cell in notebook.cells)


@pytest.mark.parametrize("path", handouts.sources(instructor=False), ids=lambda path: path.stem)
def test_only_the_instructor_gets_answers_and_nobody_gets_myst(path):
    student, instructor = (source_of(handouts.handout(path, flag)) for flag in (False, True))
    for cell in read(path).cells:
        if {"hint", "solution", "question"} & set(tags(cell)):
            for fold in FOLD.finditer(cell.source):
                assert fold["body"] in instructor and fold["body"] not in student
        elif {"exercise", "answer"} & set(tags(cell)):
            assert cell.source in student
    assert not re.findall(r":::|\{eq\}|\$\$ \(", student + instructor)
    given = {source.name for source in handouts.sources(instructor=False)}
    assert set(re.findall(r"\]\(([^:)]+\.\w+)\)", student)) <= given


def test_every_solution_runs_under_nbval_and_prints_what_the_book_shows(tmp_path):
    cells = 0
    for path in chapters():
        notebook = handouts.handout(path, instructor=True)
        code = [c for c in notebook.cells if c.cell_type == "code"]
        solutions = [c.source for c in read(path).cells if "solution" in tags(c)]
        assert sum("solution" in tags(c) for c in code) == len(LISTING.findall("".join(solutions)))
        cells += len(code)
        nbformat.write(notebook, tmp_path / path.name)
    command = [sys.executable, "-m", "pytest", "-c", ROOT / "pyproject.toml", tmp_path, "-q"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0 and f"{cells} passed" in result.stdout, result.stdout


def test_an_edited_file_is_never_overwritten(tmp_path):
    def make(content):
        folder = handouts.Folder(tmp_path)
        for name in ("edited", "untouched"):
            folder.write(name, content)
        return [path.name for path in folder.kept]

    assert make(b"first") == []
    (tmp_path / "edited").write_bytes(b"my work")
    assert make(b"second") == make(b"third") == ["edited"]
    assert (tmp_path / "untouched").read_bytes() == b"third"
    (tmp_path / ".checksums.json").write_text("damaged")
    assert make(b"fourth") == ["edited", "untouched"]
    assert (tmp_path / "edited").read_bytes() == b"my work"


@pytest.mark.parametrize("instructor", [False, True])
def test_pdf(chromium, site, instructor):
    if not shutil.which("pdftotext"):
        unavailable("The text of the PDFs. Install poppler, for its pdftotext.")
    pdf = handouts.printed(chromium, "01-setup", instructor)
    text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True).stdout.decode()
    text = " ".join(text.split())
    assert "Exercise 1.4" in text and "Figure 1.2" in text and "stuck to the electrode" in text
    for secret in ("A handy rule follows", "How many litres", "Nothing sticks"):
        assert (secret in text) == instructor
    assert "\\" not in text and b"file://" not in pdf
