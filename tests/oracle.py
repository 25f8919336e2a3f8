"""The formulas as they are derived on paper, in mpmath. Shares no code with the package."""

import csv
from pathlib import Path

import mpmath as mp


def table(name):
    """Rows of a reference table: 50-digit Talbot inversion and bisection, rounded to doubles."""
    with open(Path(__file__).parent / "reference" / f"{name}.csv") as file:
        return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]


def transform(quantity, n, stern, x, s):
    n, stern, x = mp.mpf(n), mp.mpf(stern), mp.mpf(x)
    m = mp.sqrt(n**2 + s)
    cosh = mp.cosh(m)
    f = 1 / (mp.sinh(m) / m + (m**2 * (1 + stern) / n**2 - 1) * cosh)
    s_wall_field = f * cosh * (s / n**2 + 1)
    return {
        "charge": lambda: f * m * mp.sinh(m * x) / (n**2 * s),
        "current": lambda: f * (cosh - mp.cosh(m * x)) / n**2,
        "field": lambda: f * (cosh / n**2 + mp.cosh(m * x) / s),
        "potential": lambda: -f * (x * cosh / n**2 + mp.sinh(m * x) / (m * s)),
        "diffuse_charge": lambda: f * (1 - cosh) / (n**2 * s),
        "electrode_charge": lambda: s_wall_field / (s * n**2),
        "outer_current": lambda: (s_wall_field - 1 / (1 + stern)) / n**2,
    }[quantity]()


def invert(function, t, digits=24):
    with mp.workdps(digits):
        return mp.invertlaplace(function, t, method="talbot")


def step(quantity, n, stern, x, t, digits=24):
    return float(invert(lambda s: transform(quantity, n, stern, x, s), t, digits))


def root(n, stern, j):
    """M_j by bisection, at the working precision."""
    n2 = mp.mpf(n) ** 2 / (1 + mp.mpf(stern))
    if j == 1:
        low, high = -(mp.pi**2) / 4, n2
    else:
        low, high = -(((j - 0.5) * mp.pi) ** 2), -(((j - 1) * mp.pi) ** 2)
    for _ in range(mp.mp.prec - 10):
        z = (low + high) / 2
        m = mp.sqrt(z)
        low, high = (z, high) if mp.re((1 - mp.tanh(m) / m) / z) > 1 / n2 else (low, z)
    return mp.sqrt(-z)


def relaxation_time(n, stern, j):
    with mp.workdps(60):
        return float(mp.re(1 / (mp.mpf(n) ** 2 + root(n, stern, j) ** 2)))


def cut_series(n, stern, x, t, count):
    """The four profiles from the series in the paper's form, cut after `count` terms."""
    with mp.workdps(80):
        roots = [root(n, stern, j) for j in range(1, count + 1)]
        n, x = mp.mpf(n), mp.mpf(x)
        n2, d = n**2 / (1 + mp.mpf(stern)), mp.sinh(n) + stern * n * mp.cosh(n)
        q, current, field, phi = mp.sinh(n * x) / d, 0, n * mp.cosh(n * x) / d, -mp.sinh(n * x) / d
        for M in roots:
            r, cos = n**2 + M**2, mp.cos(M)
            bracket = (M - 2 * M**3 / n2) * cos - (1 - M**2 - M**4 / n2) * mp.sin(M)
            c = 2 * M**3 * mp.exp(-r * t) / bracket
            q -= c * M * mp.sin(M * x) / (n**2 * r)
            current -= c * (cos - mp.cos(M * x)) / n**2
            field += c * (mp.cos(M * x) / r - cos / n**2)
            phi -= c * (mp.sin(M * x) / (M * r) - x * cos / n**2)
        return [float(mp.re(value)) for value in (q, current, field, phi)]


def impedance(n, stern, omega):
    with mp.workdps(150):
        n, s = mp.mpf(n), mp.mpc(0, omega)
        m = mp.sqrt(n**2 + s)
        return complex(n**2 * (stern / s + 1 / m**2 + n**2 * mp.tanh(m) / (s * m**3)))


def pore_impedance(access, s):
    return access + mp.coth(mp.sqrt(s)) / mp.sqrt(s)


def pore_step(quantity, access, x, t, digits=20):
    def transform(s):
        k = mp.sqrt(s)
        if quantity == "charge":
            # cosh k(1 − x), expanded so that a tiny x is not lost beside the 1
            shape = mp.exp(-k * x) + mp.exp(-2 * k) * mp.exp(k * x)
            return shape / (s * (1 + mp.exp(-2 * k)) * (1 + access * k * mp.tanh(k)))
        return 1 / (s ** (1 if quantity == "current" else 2) * pore_impedance(access, s))

    return float(invert(transform, t, digits))


def pore_relaxation_time(access, j):
    """By bisection of cos β − a β sin β, which has one root in each ((j − 1)π, (j − ½)π]."""
    with mp.workdps(30):
        low, high = (j - 1) * mp.pi, (j - 0.5) * mp.pi
        for _ in range(75):
            beta = (low + high) / 2
            short = (-1) ** (j - 1) * (mp.cos(beta) - access * beta * mp.sin(beta)) > 0
            low, high = (beta, high) if short else (low, beta)
        return float(1 / beta**2)
