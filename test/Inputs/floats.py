"""Evaluates terms in floating point, so that tests have a judge that is not rulec."""
import math
import re


def root(a, n):
    return -math.pow(-a, 1 / n) if a < 0 and n % 2 else math.pow(a, 1 / n)


NAMES = {
    **vars(math), "abs": math.fabs, "root": root, "ln": math.log, "true": True, "false": False,
    "cot": lambda a: 1 / math.tan(a), "sec": lambda a: 1 / math.cos(a),
    "csc": lambda a: 1 / math.sin(a), "arctan": math.atan, "arcsin": math.asin, "arccos": math.acos,
    "sign": lambda a: math.copysign(1, a), "C": 0,
}


class Untrusted(Exception):
    """Floating point is too coarse for the exercise."""


def function(text):
    """Its value is None where it is not real, or large."""
    if re.search(r"\d{9}", text):
        raise Untrusted
    text = re.sub(r"(?<![\d.])(\d+)(?![\d.])", r"\1.0", text).replace("^", "**")
    code = compile(re.sub(r"(?<![<>!])=", "==", text), "", "eval")

    def value(point):
        try:
            result = eval(code, NAMES, point)
        except OverflowError:
            raise Untrusted
        except (ZeroDivisionError, ValueError, TypeError):
            return None
        return None if isinstance(result, complex) or not abs(result) < 1e6 else result
    return value


def close(a, b, tolerance=1e-6):
    return a is not None and b is not None and abs(a - b) <= tolerance * (1 + abs(a))


def slope(f):
    def value(point):
        near = [f({**point, "x": point["x"] + h}) for h in (1e-5, -1e-5, 2e-5, -2e-5)]
        if None in near:
            return None
        fine, coarse = (near[0] - near[1]) / 2e-5, (near[2] - near[3]) / 4e-5
        return fine if close(fine, coarse) else None
    return value
