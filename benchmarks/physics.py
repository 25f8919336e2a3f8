"""Speed of the physics, as ratios measured in one run."""

import platform
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from itertools import count
from typing import Any

import mpmath as mp
import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp

import edlc

PROFILES = ("charge", "current", "field", "potential")
MILLION = 1_000_000


def seconds(work: Callable[[], Any], repeats: int) -> float:
    """The median time of several runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def grid() -> None:
    print("1000 x 1000 grid at kappa_L = 3, in units of np.exp of a million values (target 5)")
    x, values = np.linspace(-1, 1, 1000)[None, :], np.linspace(-10, 0, MILLION)
    nudge = count()

    def profile(name: str, t: Any) -> None:
        # A slightly different cell each time, so that no cached root helps.
        getattr(edlc.Cell(3 + 1e-12 * next(nudge)), name)(x, t[:, None])

    for spacing in (np.geomspace, np.linspace):
        t = spacing(1e-3, 10, 1000)
        for name in PROFILES:
            unit = seconds(lambda: np.exp(values), 41)
            took = seconds(partial(profile, name, t), 41)
            print(f"  {name:10}{spacing.__name__:10}{took * 1e3:6.2f} ms {took / unit:5.1f}")


def de_hoog_per_point(n: float, x: float, t: float) -> float:
    """mpmath alone, on the charge transform as the paper writes it."""

    def transform(s: Any) -> Any:
        m = mp.sqrt(n**2 + s)
        return m * mp.sinh(m * x) / (s * (n**2 * mp.sinh(m) / m + s * mp.cosh(m)))

    return seconds(lambda: mp.invertlaplace(transform, t, method="dehoog"), 21)


def points() -> None:
    print("A million points: speed-up per point over de Hoog (target 5000), peak memory (200 MB),")
    print("and the time for twice as many")
    rng = np.random.default_rng(0)
    u, v = rng.uniform(size=(2, 2 * MILLION))
    cases = {
        "scattered": (3.0, 2 * u - 1, 10 ** (7 * v - 6)),
        "most modes": (3.0, 2 * u - 1, 1e-3 * (1 + v / 10)),
        "Debye time": (1e6, 1 - 1e-5 * u, 10 ** (2 * v - 13)),
    }
    for label, (n, x, t) in cases.items():
        slow = de_hoog_per_point(n, x[0], t[0])
        print(f"  {label}: de Hoog takes {slow * 1e3:.1f} ms a point")
        for name in PROFILES:
            method = getattr(edlc.Cell(n), name)
            million = partial(method, x[:MILLION], t[:MILLION])
            took, double = seconds(million, 3), seconds(partial(method, x, t), 1)
            tracemalloc.start()
            million()
            peak = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
            speed_up = slow * MILLION / took
            print(f"    {name:10}{took:5.2f} s {speed_up:7.0f} {peak:4.0f} MB {double / took:4.1f}")


def pore() -> None:
    print("A million points of a pore's charge, over the time for a cell's (target 2)")
    u, v = np.random.default_rng(0).uniform(size=(2, MILLION))
    x, t = np.linspace(0, 1, 1000), np.geomspace(1e-3, 10, 1000)[:, None]
    cases = {
        "grid": (x, t, 41),
        "scattered": (u, 10 ** (7 * v - 6), 3),
        "most modes": (u, 1e-3 * (1 + v / 10), 3),
        "early": (u, 10 ** (3 * v - 6), 3),
    }
    for label, (x, t, repeats) in cases.items():
        took, cell = (
            seconds(partial(model.charge, x, t), repeats)
            for model in (edlc.Pore(0.5), edlc.Cell(3.0))
        )
        print(f"  {label:12}{took * 1e3:7.1f} ms {took / cell:5.2f}")


def long_signals() -> None:
    print("As many corners as points, and the time over that for ten times fewer (linear is 10)")
    for gap, sizes in ((1e-3, (2000, 20_000, 200_000)), (1e-6, (100, 1000))):
        before = None
        for size in sizes:
            corners = gap * np.arange(size)
            signal = edlc.PiecewiseLinear(corners, np.sin(np.arange(size) / 10))
            took = seconds(partial(edlc.Cell(3.0).charge, 0.9, corners + gap / 3, signal=signal), 3)
            ratio = f"{took / before:5.1f}" if before else ""
            print(f"  {size:7} corners {gap:g} apart {took:7.3f} s {ratio}")
            before = took


def inversion() -> None:
    print("Inverting a cell's transform, with the check")
    cell = edlc.Cell(3.0)
    for invert, size in (
        (edlc.invert_talbot, 1),
        (edlc.invert_talbot, 1000),
        (edlc.invert_de_hoog, 1),
    ):
        t = np.linspace(0.01, 10, size)
        took = seconds(partial(invert, lambda s: cell.laplace("charge", 0.9, s=s), t), 11)
        print(f"  {invert.__name__:15}{size:5} times {took * 1e3:6.1f} ms")


def lines_solution(n: float, nodes: int, t: Any) -> tuple[Any, Any]:
    """Finite volumes on the right half, graded to the wall, with a sparse Jacobian.

    The matrix is tridiagonal but for one row: the wall's field is a weighted sum of q.
    """
    x = np.tanh(np.linspace(0, 1.5, nodes + 1)) / np.tanh(1.5)
    gaps = np.diff(x)
    widths = (gaps + np.r_[gaps[1:], 0]) / 2
    link = 1 / gaps
    stiffness = sparse.diags([link[1:], -link - np.r_[link[1:], 0], link[1:]], [-1, 0, 1]).tolil()
    stiffness[-1, :] += n**2 * widths * x[1:]  # ∂q/∂x = E = 1 + n² ∫ x q dx at the wall
    matrix = (sparse.diags(1 / widths) @ stiffness - n**2 * sparse.eye(nodes)).tocsc()
    source = np.r_[np.zeros(nodes - 1), 1 / widths[-1]]
    result = solve_ivp(
        lambda _, q: matrix @ q + source, (0, t[-1]), np.zeros(nodes), method="BDF",
        jac=matrix, t_eval=t, rtol=3e-8, atol=1e-7,
    )  # fmt: skip
    return x[1:], result.y.T


def method_of_lines() -> None:
    cell, t = edlc.Cell(3.0), np.geomspace(1e-3, 10, 1000)
    for nodes in range(200, 4000, 100):
        x, q = lines_solution(cell.kappa_L, nodes, t)
        error = np.abs(q - cell.charge(x, t[:, None])).max()
        if error < 1e-6:
            break
    slow = seconds(lambda: lines_solution(cell.kappa_L, nodes, t), 5)
    fast = seconds(lambda: cell.charge(x, t[:, None]), 21)
    print(f"Method of lines, {nodes} nodes, error {error:.1e}: {slow * 1e3:.0f} ms")
    print(f"  edlc on the same points: {fast * 1e3:.1f} ms, {slow / fast:.0f} times faster")


def nonlinear() -> None:
    took = seconds(lambda: edlc.pnp.solve(edlc.Cell(10.0), 4.0, [0.1, np.inf]), 5)
    print(f"PNP at kappa_L = 10, voltage 4, to equilibrium (target 1 s): {took:.2f} s")


if __name__ == "__main__":
    print(f"{platform.machine()}, Python {platform.python_version()}, NumPy {np.__version__}")
    grid()
    points()
    pore()
    long_signals()
    inversion()
    method_of_lines()
    nonlinear()
