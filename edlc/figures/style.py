"""The one look shared by figures and explorers."""

from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler

# After Okabe and Ito's colour-blind-safe set. figures.css holds their dark-theme partners.
COLOURS = {
    "blue": "#0072b2",
    "orange": "#c98500",
    "red": "#cc4700",
    "green": "#008a66",
    "purple": "#b45f93",
    "grey": "#7a7a7a",
}
BLUE, ORANGE, RED, GREEN, PURPLE, GREY = COLOURS.values()
INK = "#000000"

# One panel fills a phone's width at about its natural size, so its text stays legible.
PANEL_INCHES = (4.2, 3.0)
_LEGEND_ROW_INCHES = 0.21

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, PURPLE, ORANGE])
    + cycler(linestyle=["-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1))]),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10.5,
    "axes.labelsize": 10.5,
    "legend.columnspacing": 1.2,
    "legend.fontsize": 9.5,
    "legend.frameon": False,
    "legend.handlelength": 2.4,
    "svg.fonttype": "path",
    "svg.hashsalt": "edlc",
    "xtick.labelsize": 9.5,
    "ytick.labelsize": 9.5,
}


def styled() -> Any:
    """A context in which matplotlib uses the book's style, whatever the user's own settings."""
    return matplotlib.style.context(["default", _STYLE])


def panel(xlabel: str, ylabel: str, **settings: Any) -> Axes:
    """A matplotlib Axes in the book's style, on a figure of its own.

    `settings` go to `Axes.set`: title, xlim, yscale and so on. Successive lines differ in dashes
    as well as colour. Pass the finished panel to `figure` or to an `Explorer`.

    >>> panel("time", "charge", xlim=(0, 2)).get_xlabel()
    'time'
    """
    with styled():
        ax = Figure(figsize=PANEL_INCHES, dpi=72, layout="constrained").add_subplot()
        ax.locator_params(nbins=6, steps=[1, 2, 5, 10])
        ax.set(xlabel=xlabel, ylabel=ylabel, **settings)
    return ax


def figure_of(ax: Axes) -> Figure:
    """The figure that a panel fills."""
    if not isinstance(ax, Axes) or not isinstance(ax.figure, Figure):
        raise TypeError(f"panels must be matplotlib Axes, as made by panel(); got {ax!r:.60}")
    return ax.figure


def add_legend(ax: Axes) -> None:
    """List the labelled lines below the panel, where they cover no data."""
    figure, labels = figure_of(ax), ax.get_legend_handles_labels()[1]
    if not labels or ax.get_legend() or figure.legends:
        return
    width, height = figure.get_size_inches()
    with styled():
        for columns in (4, 2, 1) if len(labels) == 4 else (3, 2, 1):
            legend = figure.legend(loc="outside lower center", ncols=columns)
            if columns == 1 or legend.get_window_extent().width < 0.97 * figure.bbox.width:
                break
            legend.remove()
    figure.set_size_inches(width, height + _LEGEND_ROW_INCHES * -(-len(labels) // columns) + 0.1)
