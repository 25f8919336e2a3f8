"""The conventions of docs/authoring.md."""

import re
import subprocess
import sys

import nbformat
import pytest
from notebooks import BOOK, COMPARED, FOLD, ROOT, all_notebooks, chapters, read, tags

from edlc.exercises.answers import EXERCISES


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in tags(cell)]


@pytest.mark.parametrize("path", all_notebooks(), ids=lambda path: path.stem)
def test_notebook_is_clean_and_portable(path):
    notebook = read(path)
    nbformat.validate(notebook)
    assert "widgets" not in notebook.metadata
    assert f"book/{path.stem}\n" in (ROOT / "_toc.yml").read_text()
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    # JupyterLab resolves references within one notebook only, and handouts know one directive.
    assert set(re.findall(r"\{eq\}`(.*?)`", prose)) <= set(re.findall(r"\$\$ \((.*?)\)", prose))
    assert set(re.findall(r"(?::::|```)\{(.*?)\}", prose)) <= {"dropdown"}
    assert set(re.findall(r"\{([a-z]+)\}`", prose)) <= {"eq"}
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        assert [out.output_type for out in cell.outputs] == ["stream"] * (COMPARED in tags(cell))
        assert ("print(" in cell.source) <= (COMPARED in tags(cell)), cell.source
        folded = cell.metadata.get("jupyter", {}).get("source_hidden", False)
        assert folded == ("hide-input" in tags(cell))
        if re.search(r"^figure\(", cell.source, re.M):
            assert folded and "caption=" in cell.source


@pytest.mark.parametrize("path", chapters(), ids=lambda path: path.stem)
def test_chapter_has_its_exercises(path):
    notebook = read(path)
    parts = [
        t for cell in notebook.cells for t in tags(cell) if t in ("exercise", "hint", "solution")
    ]
    assert len(parts) >= 12 and parts == ["exercise", "hint", "solution"] * (len(parts) // 3)
    for cell in tagged(notebook, "exercise"):
        assert re.search(r"\*(By hand|Code|Explore) · (easy|medium|hard)\*", cell.source)
    for kind in ("hint", "solution"):
        assert all(
            FOLD.fullmatch(c.source)["title"] == kind.title() for c in tagged(notebook, kind)
        )

    names = [re.search(r'check\("(.*?)"', c.source)[1] for c in tagged(notebook, "answer")]
    assert len(names) >= 2 and set(names) <= set(EXERCISES)
    for name in names:
        (solution,) = [c.source for c in tagged(notebook, "solution") if f'"{name}"' in c.source]
        assert "```text\nRight." in solution

    assert tagged(notebook, "question")
    for question in tagged(notebook, "question"):
        verdicts = [fold["body"].partition(". ") for fold in FOLD.finditer(question.source)]
        assert sorted(v[0] for v in verdicts) == ["Not quite"] * (len(verdicts) - 1) + ["Right"]
        assert len(verdicts) >= 3 and all(v[2] for v in verdicts)


def test_nbval_notices_a_wrong_number(tmp_path):
    text = (BOOK / "reading-the-paper.ipynb").read_text("utf-8")
    (tmp_path / "wrong.ipynb").write_text(text.replace("0.62384", "0.62385"), "utf-8")
    command = [sys.executable, "-m", "pytest", "-c", ROOT / "pyproject.toml", tmp_path, "-q"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 1 and "1 failed" in result.stdout and "0.62384" in result.stdout
