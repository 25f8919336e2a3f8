"""A real JupyterLab, driven through Chromium."""

import re
import shutil

import nbformat
import pytest
from browser import jupyterlab, run_notebook
from notebooks import BOOK
from playwright.sync_api import expect

EXPLORER = """
import time
from edlc.explorers import Explorer, Integer
from edlc.figures import panel

calls = []

def slow(k):
    calls.append(k)
    time.sleep(0.15)
    return {"line": ([0, 1], [0, k / 100]), "inverse": 1 / k, "k": k, "calls": len(calls)}

ax = panel("x", "y", xlim=(0, 1), ylim=(0, 1))
ax.plot([], [], gid="line")
Explorer(slow, {"k": Integer("k", 0, 100, 1)}, ax)
"""
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def lab(chromium, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    shutil.copytree(BOOK, folder / "book")
    notebook = nbformat.read(BOOK / "start.ipynb", 4)
    notebook.cells = [nbformat.v4.new_code_cell(EXPLORER)]
    nbformat.write(notebook, folder / "slow.ipynb")
    # Tall, because Lab renders only the cells in view.
    page = chromium.new_page(viewport={"width": 1300, "height": 14_000})
    with jupyterlab(page, folder):
        yield page


def shown(lab):
    return lab.locator("#" + lab.evaluate("jupyterapp.shell.currentWidget.id"))


def test_lab_opens_on_the_start_page(lab):
    expect(shown(lab).locator("p", has_text="Welcome. Every chapter")).to_be_visible()


def test_a_chapter_runs_reads_well_and_its_slider_moves(lab):
    run_notebook(lab, "book/01-setup.ipynb")
    curve = shown(lab).locator(".edlc-live path[data-line]").first
    before = curve.get_attribute("d")
    shown(lab).get_by_role("slider").press("End")
    expect(shown(lab).locator(".edlc-readouts")).to_contain_text("0.962 nm")
    assert curve.get_attribute("d") != before

    expect(shown(lab).get_by_text("Not attempted yet")).to_have_count(2)
    expect(shown(lab).locator("summary", has_text="Solution")).to_have_count(4)
    prose = "".join(shown(lab).locator(".jp-MarkdownCell").all_inner_texts())
    assert "Exercise 1.4" in prose
    assert not re.findall(r":::|\{eq\}|\$\$|\\frac|\?\?", prose)
    answer = shown(lab).locator("p", has_text="A handy rule follows").locator("visible=true")
    assert not answer.count()
    shown(lab).locator("summary", has_text="Solution").first.click()
    expect(answer).to_have_count(1)
    assert not shown(lab).locator('[data-mime-type="application/vnd.jupyter.stderr"]').count()


def test_a_fast_drag_leaves_no_backlog_and_errors_are_shown(lab):
    run_notebook(lab, "slow.ipynb")
    slider, readouts = shown(lab).get_by_role("slider"), shown(lab).locator(".edlc-readouts")
    slider.wait_for()
    shown(lab).locator(".noUi-target").evaluate("""async (node) => {
        const handle = node.querySelector(".noUi-handle");
        for (let i = 0; i < 79; i++) {
            handle.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
            await new Promise((done) => setTimeout(done, 2));
        }
    }""")
    expect(readouts).to_contain_text("k: 80")
    assert int(re.search(r"calls: (\d+)", readouts.inner_text())[1]) < 40

    slider.press("Home")
    expect(shown(lab).locator(".edlc-error")).to_contain_text("ZeroDivisionError")
    slider.press("End")
    expect(readouts).to_contain_text("k: 100")
    expect(shown(lab).locator(".edlc-error")).to_be_hidden()
