"""The explorer: a function, its controls and its panels."""

import os
from collections.abc import Callable, Mapping, Sequence
from html import escape
from importlib.resources import files
from typing import Any

from IPython.display import display
from matplotlib.axes import Axes

from ..figures.page import figure_html
from .controls import Control
from .drawing import Drawing, Frame
from .live import build_widget
from .published import embed

CSS = files(__package__).joinpath("explorer.css").read_text(encoding="utf-8")

#: The book's build sets this environment variable, to get explorers that need no kernel.
PUBLISHING = "EDLC_PUBLISHING"


class Explorer:
    """A figure with controls, which works in Jupyter and on a published page alike.

    Args:
        function: takes one keyword argument for each control and returns a dict. A key that is
            a line's gid gives its (x, y), in which NaN makes a gap. Any other key is a read-out.
        controls: the function's argument names, each with its control.
        panels: one or more results of `edlc.figures.panel`, with fixed limits. Lines with a `gid`
            move, and are drawn as markers alone if they have a marker. The rest stays still.
        alt: describes the picture for those who cannot see it.
        caption: text below the figure; it may hold $maths$.

    >>> import numpy as np
    >>> from edlc.explorers import Log
    >>> from edlc.figures import panel
    >>> def decay(tau):
    ...     t = np.linspace(0, 5, 100)
    ...     return {"curve": (t, np.exp(-t / tau)), "half-life": tau * np.log(2)}
    >>> ax = panel("time", "signal", xlim=(0, 5), ylim=(0, 1))
    >>> _ = ax.plot([], [], gid="curve")
    >>> Explorer(decay, {"tau": Log("τ", 0.1, 10)}, ax, alt="A decay").frame(tau=1.0).readouts
    ['half-life: 0.6931']
    """

    def __init__(
        self,
        function: Callable[..., Mapping[str, Any]],
        controls: Mapping[str, Control],
        panels: Axes | Sequence[Axes],
        *,
        alt: str = "An interactive figure",
        caption: str = "",
    ) -> None:
        named = isinstance(controls, Mapping) and list(controls.values())
        if not named or not all(isinstance(control, Control) for control in named):
            raise TypeError("controls must be a dict of Linear, Log, Integer or Choice, by name")
        self.function, self.controls = function, dict(controls)
        self.alt, self.caption = alt, caption
        self._drawing = Drawing(panels if isinstance(panels, Sequence) else [panels])
        self._first = self.frame()
        # Computed here, because IPython would swallow an error raised while displaying.
        self._published = self.to_html() if os.environ.get(PUBLISHING) else None

    def frame(self, **settings: Any) -> Frame:
        """Call the function. Controls that are not named keep their starting values."""
        start = {name: control.value for name, control in self.controls.items()}
        return self._drawing.frame(self.function(**start | settings))

    def _html(self, controls: str = "", caption: bool = True) -> str:
        readouts = "".join(f"<span>{escape(text)}</span>" for text in self._first.readouts)
        below = (
            f'<style>{CSS}</style><div class="edlc-console">{controls}'
            f'<div class="edlc-readouts">{readouts}</div></div>'
        )
        svgs = self._drawing.svgs(self._first)
        return figure_html(svgs, self.caption if caption else "", self.alt, below, "edlc-explorer")

    def to_html(self) -> str:
        """Self-contained HTML with every frame computed. Raises ValueError above 1 MB of data."""
        return self._html(embed(self.controls, self.frame))

    def widget(self) -> Any:
        """The live version: ipywidgets that call the function as they move."""
        picture = self._html(caption=False)
        return build_widget(self.controls, self.frame, picture, self.caption)

    def _ipython_display_(self) -> None:
        bundle: dict[str, Any] = {"text/plain": repr(self), "text/html": self._published}
        if not self._published:
            # The still picture is for viewers that cannot show widgets.
            settings = "; ".join(f"{c.label}: {c.text(c.value)}" for c in self.controls.values())
            still = self._html(f"<div>{escape(settings)}</div>")
            bundle = self.widget()._repr_mimebundle_() | bundle | {"text/html": still}
        display(bundle, raw=True)

    def __repr__(self) -> str:
        return f"<Explorer: {self.alt}>"
