"""Times glum on a problem of fit_bench.py. It runs in conda-forge's Python, and prints JSON."""

import json
import math
import sys
import time
from dataclasses import dataclass

import glum
import numpy as np
import pandas as pd

TOLERANCES = (1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-10)
REPEATS = 7


@dataclass
class Problem:
    path: str
    loss: str
    label: str
    exposure: str | None
    numbers: list[str]
    categories: list[str]
    signs: dict[str, int]
    f: float
    accuracy: float


@dataclass
class Design:
    features: pd.DataFrame
    labels: np.ndarray
    offsets: np.ndarray | None


def read(problem: Problem, is_dense: bool) -> Design:
    """Standardised numbers, and categories either as indicators or in glum's own compact form."""
    table = pd.read_csv(problem.path)
    numbers = table[problem.numbers].astype(float)
    categories = table[problem.categories].astype("category")
    if is_dense:
        categories = pd.get_dummies(categories, dtype=float)
    features = pd.concat([(numbers - numbers.mean()) / numbers.std(ddof=0), categories], axis=1)
    offsets = np.log(table[problem.exposure].to_numpy()) if problem.exposure else None
    return Design(features, table[problem.label].to_numpy(float), offsets)


def fit(problem: Problem, design: Design, tolerance: float) -> glum.GeneralizedLinearRegressor:
    width = sum(
        len(column.cat.categories) if column.dtype == "category" else 1
        for _, column in design.features.items()
    )
    signs = np.zeros(width)
    signs[: len(problem.numbers)] = [problem.signs.get(name, 0) for name in problem.numbers]
    model = glum.GeneralizedLinearRegressor(
        family="binomial" if problem.loss == "logistic" else problem.loss,
        alpha=1 / len(design.labels),
        l1_ratio=0,
        lower_bounds=np.where(signs > 0, 0, -np.inf),
        upper_bounds=np.where(signs < 0, 0, np.inf),
        gradient_tol=tolerance,
    )
    return model.fit(design.features, design.labels, offset=design.offsets)


def objective(problem: Problem, design: Design, model: glum.GeneralizedLinearRegressor) -> float:
    t = model.linear_predictor(design.features, offset=design.offsets)
    y = design.labels
    if problem.loss == "logistic":
        losses = np.logaddexp(0, t) - y * t
    else:
        losses = np.exp(t) - y - y * t + y * np.log(np.maximum(y, 1e-300))
    return float(losses.mean() + model.coef_ @ model.coef_ / (2 * len(y)))


def time_form(problem: Problem, is_dense: bool) -> dict[str, float]:
    """At the loosest tolerance that reaches f."""
    start = time.perf_counter()
    design = read(problem, is_dense)
    reading = time.perf_counter() - start
    for tolerance in TOLERANCES:
        error = objective(problem, design, fit(problem, design, tolerance)) / problem.f - 1
        if abs(error) <= problem.accuracy:
            seconds = []
            for _ in range(REPEATS):
                start = time.perf_counter()
                fit(problem, design, tolerance)
                seconds.append(time.perf_counter() - start)
            return {"read": reading, "first": seconds[0], "best": min(seconds), "error": error}
    return {"read": reading, "first": math.inf, "best": math.inf, "error": error}


def main() -> None:
    problem = Problem(**json.loads(sys.argv[1]))
    forms = [time_form(problem, is_dense) for is_dense in (False, True)]
    best = min(forms, key=lambda form: form["best"])
    best["read"] = min(form["read"] for form in forms)
    print(json.dumps(best | {"version": glum.__version__}))


if __name__ == "__main__":
    main()
