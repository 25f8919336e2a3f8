"""Panels as inline SVG, which follows the page's theme and stacks on a narrow screen."""

import io
import re
import uuid
from dataclasses import dataclass
from html import escape
from importlib.resources import files

from matplotlib.axes import Axes

from .style import COLOURS, INK, add_legend, figure_of, styled

CSS = files(__package__).joinpath("figures.css").read_text(encoding="utf-8")

_THEMED = {INK: "currentColor", "#ffffff": "var(--edlc-paper, #fff)"} | {
    colour: f"var(--edlc-{name}, {colour})" for name, colour in COLOURS.items()
}


def themed(colour: str) -> str:
    """A CSS colour that follows the page's theme, if `colour` is one of the book's."""
    return _THEMED.get(colour, colour)


def to_svg(ax: Axes) -> str:
    """The panel as an <svg> element whose ids clash with no other on the page."""
    buffer = io.StringIO()
    with styled():
        figure_of(ax).savefig(buffer, format="svg", transparent=True, dpi=144)
    svg = buffer.getvalue()
    svg = re.sub(
        r"<(metadata|style)\b.*?</\1>|<!--.*?-->", "", svg[svg.index("<svg") :], flags=re.S
    )
    svg = re.sub(r"(?<=: )#[0-9a-f]{6}", lambda match: themed(match[0]), svg)
    svg = re.sub(r'( id="|href="#|url\(#)', rf"\1e{uuid.uuid4().hex[:8]}-", svg)
    return re.sub(r"\s+", " ", svg)


def caption_html(caption: str) -> str:
    """Text as a <figcaption>, with its $maths$ marked for MathJax."""
    html = re.sub(r"\$([^$]+)\$", r"\\(\1\\)", escape(" ".join(caption.split())))
    html = re.sub(r"^((Figure|Explorer) [\w.]+\.)", r"<b>\1</b>", html)
    return f'<figcaption class="mathjax_process">{html}</figcaption>' if html else ""


def figure_html(svgs: list[str], caption: str, alt: str, below: str = "", kind: str = "") -> str:
    """A <figure> around the panels. `caption` and `alt` are text; `below` is trusted HTML."""
    if not isinstance(alt, str) or not alt.strip():
        raise ValueError("alt must be a sentence that describes the picture to a screen reader")
    return (
        f'<figure class="edlc-figure {kind}"><style>{CSS}</style>'
        f'<div class="edlc-stage mathjax_ignore"><div class="edlc-panels" role="img" '
        f'aria-label="{escape(alt)}">{"".join(svgs)}</div>{below}</div>'
        f"{caption_html(caption)}</figure>"
    )


@dataclass(frozen=True)
class Picture:
    """What `figure` returns. A notebook shows it; `html` is the same for any web page."""

    html: str
    alt: str

    def _repr_html_(self) -> str:
        return self.html

    def __repr__(self) -> str:
        return f"<Figure: {self.alt}>"


def figure(*panels: Axes, alt: str, caption: str = "") -> Picture:
    """Lay out panels side by side, or stacked on a phone, each with a legend of its labels.

    `alt` describes the picture for those who cannot see it. `caption` may hold $maths$. To save
    one panel as a file, use matplotlib's own ``ax.figure.savefig``.

    >>> from edlc.figures import panel
    >>> ax = panel("time", "charge")
    >>> _ = ax.plot([0, 1], [0, 1])
    >>> figure(ax, alt="A rising line")
    <Figure: A rising line>
    """
    for ax in panels:
        add_legend(ax)
    return Picture(figure_html([to_svg(ax) for ax in panels], caption, alt), alt)
