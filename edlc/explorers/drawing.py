"""matplotlib draws the axes once; this maps each frame's data onto them."""

import copy
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files
from numbers import Real
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from ..figures.page import themed, to_svg
from ..figures.style import add_legend, figure_of, styled

SCRIPT = files(__package__).joinpath("explorer.js").read_text(encoding="utf-8")

# Coordinates are 16-bit: twentieths of a point, from −1000 pt. explorer.js reads them back.
PER_POINT, ORIGIN, GAP = 20, -1000, 65535
_REACH = (ORIGIN, ORIGIN + 65000 / PER_POINT)

Coordinates = NDArray[np.uint16]


@dataclass(frozen=True)
class Frame:
    """One state of the picture: a (2, points) array for each moving line, and the read-outs."""

    lines: list[Coordinates]
    readouts: list[str]


def _within_reach(points: Any) -> Any:
    """Cut a line where it leaves the range of the coordinates, keeping its direction."""
    low, high = _REACH
    if not ((points < low) | (points > high)).any():
        return points
    gap, kept = np.full(2, np.nan), []
    for start, end in zip(points[:-1], points[1:], strict=True):
        step = np.where(end == start, 1e-30, end - start)
        crossings = np.sort([(low - start) / step, (high - start) / step], axis=0)
        enter, leave = np.max([*crossings[0], 0]), np.min([*crossings[1], 1])
        if not enter <= leave:
            kept.append(gap)
            continue
        if enter > 0 or not kept or np.isnan(kept[-1][0]):
            kept += [gap, start + enter * step]
        kept.append(start + leave * step)
    return np.clip(np.reshape(kept, (-1, 2)), low, high)


def _glyph(line: Line2D) -> str:
    """A marker's outline as relative SVG path commands."""
    marker, size = MarkerStyle(line.get_marker()), line.get_markersize()
    outline = marker.get_path().transformed(marker.get_transform() + Affine2D().scale(size, -size))
    commands, pen = "", np.zeros(2)
    for stroke in outline.to_polygons(closed_only=False):
        moves = np.diff(np.vstack([pen, stroke]).round(2), axis=0)
        commands += "m" + "l".join(f"{dx:.2f} {dy:.2f}" for dx, dy in moves)
        pen = np.asarray(stroke)[-1]
    return commands


class _MovingLine:
    """A line that had a gid. It leaves a stand-in on the axes, for the script to redraw."""

    def __init__(self, ax: Axes, line: Line2D, index: int) -> None:
        self.name, self.ax, self.index = str(line.get_gid()), ax, index
        self.glyph, self.fill = "", "none"
        if str(line.get_marker()).lower() not in ("none", "", " "):
            self.glyph = _glyph(line)
            if line.get_markerfacecolor() != "none":
                self.fill = themed(to_hex(line.get_markerfacecolor()))
            line.set(marker="none", linestyle="-", linewidth=line.get_markeredgewidth())
        line.set(data=([0.4, 0.6], [0.4, 0.6]), transform=ax.transAxes, gid=f"moving{index}")

    def coordinates(self, data: Any) -> Coordinates:
        try:
            x, y = data
            values = np.column_stack([part.ravel() for part in np.broadcast_arrays(x, y)])
            if values.dtype.kind not in "iuf":
                raise TypeError
        except (TypeError, ValueError):
            raise ValueError(
                f"the function must give {self.name!r} as a pair (x, y) of real numbers or of "
                "real arrays of the same length"
            ) from None
        values = np.where(np.isfinite(values), np.clip(values, -1e150, 1e150), np.nan)
        for column, scale in enumerate((self.ax.get_xscale(), self.ax.get_yscale())):
            if scale == "log":
                values[values[:, column] <= 0, column] = np.nan
        # Farther out than this, a segment is vertical or horizontal to well within a pixel.
        points = np.clip(self.ax.transData.transform(values), -1e9, 1e9)
        points[:, 1] = figure_of(self.ax).bbox.height - points[:, 1]
        points = np.clip(points, *_REACH) if self.glyph else _within_reach(points)
        missing = np.isnan(points).any(axis=1, keepdims=True)
        return np.where(missing, GAP, np.round((points - ORIGIN) * PER_POINT)).T.astype("<u2")

    def drawn_into(self, svg: str, coordinates: Coordinates) -> str:
        path, pen_down = "", False
        for x, y in coordinates.T.tolist():
            if x != GAP:
                point = f"{x / PER_POINT + ORIGIN:.2f} {y / PER_POINT + ORIGIN:.2f}"
                path += f"{'L' if pen_down else 'M'}{point}{self.glyph}"
            pen_down = x != GAP and not self.glyph
        return re.sub(
            rf'(-moving{self.index}"> <path )d="[^"]*"([^>]*)fill: none',
            rf'\1data-line="{self.index}" data-glyph="{self.glyph}" d="{path}"\2fill: {self.fill}',
            svg,
        )


class Drawing:
    """Fixed panels, and the lines on them that move."""

    def __init__(self, panels: Sequence[Axes]) -> None:
        self.lines: list[_MovingLine] = []
        self._svgs = []
        for original in panels:
            figure_of(original)
            if original.get_autoscalex_on() or original.get_autoscaley_on():
                raise ValueError("panels must have fixed limits: give each an xlim and a ylim")
            ax = copy.deepcopy(original)
            add_legend(ax)
            figure = figure_of(ax)
            figure.set_dpi(72)  # one display unit is then one SVG unit
            for line in ax.lines:
                if line.get_gid():
                    self.lines.append(_MovingLine(ax, line, len(self.lines)))
            with styled():
                figure.draw_without_rendering()
            figure.set_layout_engine("none")
            self._svgs.append(to_svg(ax))
        if not self.lines:
            raise ValueError('panels must hold a moving line, such as ax.plot([], [], gid="curve")')

    def frame(self, result: Any) -> Frame:
        """Turn what the function returned into coordinates and read-outs."""
        names = [line.name for line in self.lines]
        if not isinstance(result, Mapping) or not set(names) <= set(result):
            raise ValueError(f"the function must return a dict with the keys {names}")
        readouts = []
        for name, value in result.items():
            if name in names:
                continue
            if isinstance(value, np.ndarray) and value.ndim == 0:
                value = value.item()
            if not isinstance(value, str | Real):
                raise ValueError(
                    f"{name!r} must be a number or text to read out, or one of the gids {names}"
                )
            readouts.append(
                f"{name}: {value:.4g}" if isinstance(value, float) else f"{name}: {value}"
            )
        return Frame([line.coordinates(result[line.name]) for line in self.lines], readouts)

    def svgs(self, frame: Frame) -> list[str]:
        """The panels with one frame drawn in."""
        svgs = self._svgs
        for line, coordinates in zip(self.lines, frame.lines, strict=True):
            svgs = [line.drawn_into(svg, coordinates) for svg in svgs]
        return svgs
