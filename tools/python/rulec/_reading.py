"""From the text of a result to an expression of SymPy."""
import operator
import re
from decimal import Decimal
from typing import Any, Callable

from ._writing import CONSTANTS, FUNCTIONS, OPERATORS, Symbols
from .errors import LimitReached, TermError

TOKEN = re.compile(r"[<>!]=|[-+*/^=<>(),]|[^-+*/^=<>(),!\s{]+(?:\{[^}]*\}'*)?\(?")
BINDING = {"or": 1, "and": 2, "not": 3, "+": 5, "-": 5, "*": 6, "/": 6, "negative": 7, "^": 8}
BINDING |= dict.fromkeys(("=", "!=", "<", "<=", ">", ">="), 4)


class _Builder:
    """Gives the names and signs of a result their meaning."""

    def __init__(self, symbols: Symbols) -> None:
        import sympy

        self.sympy = sympy
        self.names = {own: getattr(sympy, theirs) for theirs, own in CONSTANTS.items()}
        self.names |= {"empty_set": sympy.EmptySet, "empty_list": sympy.Tuple(), **symbols}
        known = {**FUNCTIONS, **OPERATORS}
        self.functions: dict[str, Callable[..., Any]] = {
            **{name: getattr(sympy, name) for name in ("asin", "acos", "atan", "log", "sqrt")},
            **{own.strip(): getattr(sympy, theirs) for theirs, own in known.items()},
            "+": operator.add,
            "-": operator.sub,
            "*": operator.mul,
            "/": operator.truediv,
            "negative": operator.neg,
            "^": self.power,
            "root": sympy.real_root,
            "diff": sympy.Derivative,
            "int": sympy.Integral,
            "min": sympy.Min,
            "max": sympy.Max,
            "set": sympy.FiniteSet,
            "list": sympy.Tuple,
        }

    def power(self, base: Any, exponent: Any) -> Any:
        """An odd root is real."""
        if exponent.is_Rational and exponent.q > 1 and exponent.q % 2:
            return self.sympy.real_root(base, exponent.q) ** exponent.p
        return base**exponent

    def leaf(self, word: str) -> Any:
        if word.isascii() and word.isdigit():
            return self.sympy.Integer(int(Decimal(word)))
        return self.names[word] if word in self.names else self.sympy.Symbol(word, real=True)

    def apply(self, name: str, arguments: list[Any]) -> Any:
        return (self.functions.get(name) or self.sympy.Function(name))(*arguments)


def _parse(text: str, build: _Builder) -> Any:
    """By operator precedence and without recursion, since a result may be very deep."""
    values: list[Any] = []
    # Signs and open brackets, each with the place of its first operand among the values.
    waiting: list[tuple[str, int]] = []

    def close(name: str, first: int) -> None:
        values[first:] = [build.apply(name, values[first:])]

    def reduce(least: int) -> None:
        while waiting and BINDING.get(waiting[-1][0], 0) >= least:
            close(*waiting.pop())

    wants_operand = True
    for token in TOKEN.findall(text):
        if token == ")":
            reduce(1)
            opening, first = waiting.pop()
            if opening != "(":
                close(opening[:-1], first)
        elif token == ",":
            reduce(1)
        elif not wants_operand:
            reduce(BINDING[token] + (token == "^"))
            waiting.append((token, len(values) - 1))
        elif token in ("-", "not") or token.endswith("("):
            waiting.append(("negative" if token == "-" else token, len(values)))
        else:
            values.append(build.leaf(token))
            wants_operand = False
            continue
        wants_operand = token != ")"
    reduce(1)
    return values[0]


def read(text: str, symbols: Symbols) -> Any:
    try:
        return _parse(text, _Builder(symbols))
    except RecursionError:
        raise LimitReached("the term is too deep for SymPy") from None
    except (TypeError, ValueError, AttributeError) as fault:
        raise TermError(f"SymPy has no expression for this term: {fault}") from fault
