"""From SymPy's expressions to text and back. SymPy is imported only for the way back."""
import ast
import operator
import re
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

Symbols = dict[str, Any]
# SymPy's names, where rulec's differ.
FUNCTIONS = {
    "Abs": "abs",
    "log": "ln",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "acot": "arccot",
    "asec": "arcsec",
    "acsc": "arccsc",
}
ALIKE = "sin cos tan cot sec csc sinh cosh tanh asin acos atan exp log sqrt factorial".split()
CONSTANTS = {
    "Exp1": "e",
    "ImaginaryUnit": "i",
    "Pi": "pi",
    "BooleanTrue": "true",
    "BooleanFalse": "false",
}
JOINED = {
    "Add": " + ",
    "Mul": "*",
    "Pow": "^",
    "And": " and ",
    "Or": " or ",
    "Equality": " = ",
    "Unequality": " != ",
    "StrictLessThan": " < ",
    "LessThan": " <= ",
    "StrictGreaterThan": " > ",
    "GreaterThan": " >= ",
}


def is_expression(value: Any) -> bool:
    return "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Basic)


def plain(value: Any) -> str:
    """Of text or a number of Python's. A float is the decimal that it prints as."""
    if isinstance(value, (float, Decimal)) and Decimal(value).is_finite():
        return format(Decimal(str(value)), "f")
    if isinstance(value, bool) or not isinstance(value, (str, int, Fraction)):
        raise TypeError(f"{value!r} is no term")
    if isinstance(value, str):
        return value
    # Python's own str() refuses a very long integer.
    top, bottom = Decimal(value.numerator), Decimal(value.denominator)
    return f"{top}" if bottom == 1 else f"{top}/{bottom}"


def write(expression: Any, symbols: Symbols) -> str:
    """In the school notation. The unknowns are added to `symbols`."""
    kind = type(expression).__name__

    def own(part: Any) -> str:
        return write(part, symbols)

    if expression.is_Symbol:
        if (
            symbols.setdefault(expression.name, expression) != expression
            or not expression.name.isidentifier()
        ):
            raise ValueError(f"the symbol {expression.name!r} needs a plain name of its own")
        return str(expression.name)
    if kind in CONSTANTS:
        if symbols.setdefault(CONSTANTS[kind], expression) != expression:
            raise ValueError(f"{CONSTANTS[kind]!r} is both a symbol and a constant")
        return CONSTANTS[kind]
    if expression.is_Rational or expression.is_Float:
        return (
            str(expression)
            if expression.is_Rational
            else format(Decimal(str(expression)).normalize(), "f")
        )
    if kind == "Pow" and expression.exp == Fraction(1, 2):
        return f"sqrt({own(expression.base)})"
    if kind in ("Mul", "Pow"):
        top, bottom = sys.modules["sympy"].fraction(expression, exact=True)
        if bottom != 1:
            return f"({own(top)})/({own(bottom)})"
    if kind in JOINED:
        parts = expression.as_ordered_terms() if kind == "Add" else expression.args
        return JOINED[kind].join(f"({own(part)})" for part in parts)
    if kind == "Derivative":
        text = own(expression.expr)
        for variable in expression.variables:
            text = f"diff({text}, {own(variable)})"
        return text
    if kind == "Integral" and [len(limit) for limit in expression.limits] == [1]:
        return f"int({own(expression.function)}, {own(expression.variables[0])})"
    if not expression.is_Function and kind != "FiniteSet":
        raise TypeError(f"rulec has no term for {expression}")
    inside = ", ".join(map(own, expression.args))
    return (
        f"{{{inside}}}"
        if kind == "FiniteSet"
        else f"{FUNCTIONS.get(kind, kind.replace('Not', 'not '))}({inside})"
    )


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


def read(text: str, symbols: Symbols) -> Any:
    """Python's parser finds the structure. It never sees a name or a number, and nothing is run."""
    import sympy

    words: list[str] = []

    def hide(found: "re.Match[str]") -> str:
        words.append(found[0])
        return found[0] if found[0] in ("and", "or", "not") else f"w{len(words) - 1}"

    constants = {
        "e": sympy.E,
        "i": sympy.I,
        "pi": sympy.pi,
        "true": sympy.true,
        "false": sympy.false,
    }
    functions = {name: getattr(sympy, name) for name in ALIKE}
    functions |= {own: getattr(sympy, theirs) for theirs, own in FUNCTIONS.items()}
    functions |= {"root": sympy.real_root, "diff": sympy.Derivative, "int": sympy.Integral}

    def power(base: Any, exponent: Any) -> Any:
        """An odd root is real."""
        is_odd_root = exponent.is_Rational and exponent.q > 1 and exponent.q % 2
        return sympy.real_root(base, exponent.q) ** exponent.p if is_odd_root else base**exponent

    operations: dict[type, Any] = {
        ast.Add: operator.add,
        ast.Sub: operator.sub,
        ast.Mult: operator.mul,
        ast.Div: operator.truediv,
        ast.Pow: power,
        ast.USub: operator.neg,
        ast.Not: sympy.Not,
        ast.And: sympy.And,
        ast.Or: sympy.Or,
        ast.Eq: sympy.Eq,
        ast.NotEq: sympy.Ne,
        ast.Lt: sympy.Lt,
        ast.LtE: sympy.Le,
        ast.Gt: sympy.Gt,
        ast.GtE: sympy.Ge,
        ast.Set: sympy.FiniteSet,
        ast.List: sympy.Tuple,
    }

    def build(node: Any) -> Any:
        if isinstance(node, ast.Name):
            word = words[int(node.id[1:])]
            return (
                sympy.Integer(word)
                if word.isdigit()
                else {**constants, **symbols}.get(word, sympy.Symbol(word, real=True))
            )
        if isinstance(node, ast.Call):
            word = words[int(getattr(node.func, "id")[1:])]
            return (functions.get(word) or sympy.Function(word))(*map(build, node.args))
        inside = list(ast.iter_child_nodes(node))
        kind = next(
            type(own)
            for own in (node, *inside)
            if type(own) in operations and (own is node or not isinstance(own, ast.expr))
        )
        return operations[kind](*(build(own) for own in inside if isinstance(own, ast.expr)))

    source = (
        re.sub(r"\w+(?:(?<=_)\{[^}]*\})?'*", hide, text).replace("^", "**").replace(" = ", " == ")
    )
    return build(ast.parse(source, mode="eval").body)
