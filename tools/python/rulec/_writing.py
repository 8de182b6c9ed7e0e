"""From Python's numbers and SymPy's expressions to text. SymPy is never imported here."""
import math
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any, Callable, Union

from .errors import TermError

Symbols = dict[str, Any]
Declares = Callable[[str, int], bool]
"""Whether the module has a function of this name and arity."""
Pieces = list[Union[str, Any]]
"""Text, and expressions that are still to be written."""

# SymPy's names, and rulec's.
FUNCTIONS = {name: name for name in "sin cos tan cot sec csc sinh cosh tanh exp factorial".split()}
FUNCTIONS |= {"a" + name: "arc" + name for name in "sin cos tan cot sec csc".split()}
FUNCTIONS |= {name: name for name in "coth sech csch asinh acosh atanh floor sign".split()}
FUNCTIONS |= {"ceiling": "ceil", "Abs": "abs", "log": "ln", "Mod": "mod", "Not": "not "}
CONSTANTS = {"E": "e", "I": "i", "pi": "pi", "true": "true", "false": "false"}
OPERATORS = {"Add": "+", "Mul": "*", "Pow": "^", "And": "and", "Or": "or"}
OPERATORS |= {"Eq": "=", "Ne": "!=", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}


class NoCounterpart(TermError, TypeError):
    def __init__(self, what: str) -> None:
        super().__init__(f"rulec has no counterpart of {what}")


def is_expression(value: Any) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def plain(value: Any) -> str:
    """Of text or a number of Python's. A float is the decimal that it prints as.

    Nothing here rounds, so the caller's decimal context makes no difference.
    """
    if isinstance(value, str):
        return value
    if isinstance(value, float) and math.isfinite(value):
        value = Decimal(float.__repr__(value))
    if isinstance(value, Decimal) and value.is_finite():
        return format(value, "f")
    if isinstance(value, bool) or not isinstance(value, (int, Fraction)):
        raise TypeError(f"{value!r} is no term")
    # Python's own str() refuses a very long integer.
    top, bottom = Decimal(value.numerator), Decimal(value.denominator)
    return f"{top:f}" if value.denominator == 1 else f"{top:f}/{bottom:f}"


def _joined(start: str, parts: Any, between: str, end: str) -> Pieces:
    return [start, *[piece for part in parts for piece in (between, part)][1:], end]


def _name(name: str, expression: Any, symbols: Symbols) -> Pieces:
    if not name.isidentifier() or symbols.setdefault(name, expression) != expression:
        raise TermError(f"the symbol {name!r} needs a plain name of its own")
    return [name]


def _power(sympy: Any, base: Any, exponent: Any) -> Pieces:
    """SymPy takes the principal root of a negative number, and rulec the real one."""
    if exponent.is_Rational and exponent.q > 2 and base.is_negative:
        angle = sympy.pi * exponent
        return [sympy.Mul((-base) ** exponent, sympy.cos(angle) + sympy.I * sympy.sin(angle))]
    if exponent is sympy.S.Half:
        return ["sqrt(", base, ")"]
    return _joined("(", (base, exponent), ")^(", ")")


def _arithmetic(sympy: Any, expression: Any) -> Pieces:
    if not expression.is_Add:
        top, bottom = sympy.fraction(expression, exact=True)
        if bottom is not sympy.S.One:
            return _joined("(", (top, bottom), ")/(", ")")
    if expression.is_Pow:
        return _power(sympy, *expression.args)
    try:
        parts = expression.as_ordered_terms() if expression.is_Add else expression.args
    except RecursionError:
        parts = expression.args
    return _joined("(", parts, ") + (" if expression.is_Add else ")*(", ")")


def _pieces(expression: Any, symbols: Symbols, declares: Declares) -> Pieces:
    """One level of the tree. A class of SymPy's is known by itself, not by its name."""
    sympy, kind, parts = sys.modules["sympy"], type(expression), expression.args
    if expression.is_Symbol:
        return _name(expression.name, expression, symbols)
    if isinstance(expression, sympy.Rational):
        return [plain(Fraction(expression.p, expression.q))]
    if isinstance(expression, sympy.Float):
        digits = plain(Decimal(str(expression)))
        return [digits.rstrip("0").rstrip(".") if "." in digits else digits]
    if kind in (sympy.Add, sympy.Mul, sympy.Pow):
        return _arithmetic(sympy, expression)
    for theirs, own in CONSTANTS.items():
        if expression is getattr(sympy, theirs):
            return _name(own, expression, symbols)
    for theirs, own in OPERATORS.items():
        if kind is getattr(sympy, theirs):
            return _joined("(", parts, f") {own} (", ")")
    for theirs, own in FUNCTIONS.items():
        if kind is getattr(sympy, theirs) and len(parts) == 1 + (own == "mod"):
            return _joined(own + "(", parts, ", ", ")")
    if kind is sympy.log:
        return _joined("log(", parts, ", ", ")")
    if kind in (sympy.Min, sympy.Max):
        nested = (kind.__name__.lower() + "(") * (len(parts) - 1)
        return [nested, parts[0], *(piece for part in parts[1:] for piece in (", ", part, ")"))]
    if kind is sympy.FiniteSet or expression is sympy.EmptySet:
        return _joined("{", parts, ", ", "}")
    if kind is sympy.Tuple:
        return _joined("[", parts, ", ", "]")
    if kind is sympy.Derivative and all(n.is_Integer for _, n in expression.variable_count):
        ends = [piece for variable in expression.variables for piece in (", ", variable, ")")]
        return ["diff(" * len(expression.variables), expression.expr, *ends]
    if kind is sympy.Integral:
        if any(len(limit) > 1 for limit in expression.limits):
            raise NoCounterpart("a definite Integral")
        ends = [piece for variable in expression.variables for piece in (", ", variable, ")")]
        return ["int(" * len(expression.variables), expression.function, *ends]
    if isinstance(expression, sympy.core.function.AppliedUndef):
        if declares(kind.__name__, len(parts)):
            return _joined(kind.__name__ + "(", parts, ", ", ")")
        raise NoCounterpart(f"the function {kind.__name__}, which the module does not declare")
    raise NoCounterpart(f"SymPy's {kind.__name__}")


def write(expression: Any, symbols: Symbols, declares: Declares) -> str:
    """In the school notation. The unknowns are added to `symbols`."""
    pending, text = [expression], []
    while pending:
        if isinstance(piece := pending.pop(), str):
            text.append(piece)
        else:
            pending += reversed(_pieces(piece, symbols, declares))
    return "".join(text)


def unknowns(symbols: Symbols) -> list[str]:
    return [name for name, own in symbols.items() if own.is_Symbol]


def facts(symbols: Symbols) -> list[str]:
    """What SymPy knows of the symbols' signs."""
    signs = {"is_positive": ">", "is_negative": "<", "is_nonnegative": ">=", "is_nonpositive": "<="}
    known = {
        name: [sign for test, sign in signs.items() if getattr(symbols[name], test)]
        for name in unknowns(symbols)
    }
    return [f"{name} {own[0]} 0" for name, own in known.items() if own]
