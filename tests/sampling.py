"""Seeded cases that crowd the places where floating point struggles."""

import numpy as np

import edlc


def hard_cases(count, seed):
    """Yield (kappa_L, stern, x, t)."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        stern = rng.choice([0, 0, 10, 10 ** rng.uniform(-9, 1), rng.uniform(0, 10)])
        crossover = np.sqrt(3 * (1 + stern)) * (
            1 + rng.choice([-1, 1]) * 10 ** rng.uniform(-17, -1)
        )
        n = rng.choice(
            [1e-6, 1e8, crossover, 10 ** rng.uniform(-1, 3), *10 ** rng.uniform(-6, 8, 3)]
        )
        tau = edlc.Cell(n, stern).relaxation_times(1)[0]
        t = rng.choice(
            [
                tau * 10 ** rng.uniform(-3, 1.7),
                tau * rng.uniform(1, 50),
                10 ** rng.uniform(-2, 2) / max(1, n**2),
                10 ** rng.uniform(-3.3, -2.7),
                10 ** rng.uniform(-22, 2),
            ]
        )
        layer = min(1, 1 / n, np.sqrt(t))
        depth = rng.choice(
            [0, rng.uniform(), layer * rng.uniform(0, 30), 10 ** rng.uniform(-16, 0)]
        )
        yield float(n), float(stern), float(rng.choice([-1, 1]) * (1 - min(depth, 1))), float(t)


def hard_pores(count, seed):
    """Yield (access, x, t)."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        access = rng.choice([0, 1e6, 10 ** rng.uniform(-150, -8), *10 ** rng.uniform(-8, 6, 3)])
        t = rng.choice(
            [
                (access + 0.4) * 10 ** rng.uniform(-3, 1.7),
                max(access**2, 1e-300) * 10 ** rng.uniform(-2, 2),
                10 ** rng.uniform(-3.3, -2.7),
                10 ** rng.uniform(-12, 1),
                10 ** rng.uniform(-320, -12),
            ]
        )
        x = rng.choice([0, 1, rng.uniform(), *np.sqrt(t) * rng.uniform(0, [2, 12])])
        yield float(access), float(min(x, 1)), float(t)
