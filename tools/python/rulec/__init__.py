"""Rewrite rules, school mathematics step by step, and grading.

>>> Module("school").run("x^2 = 4").term
'x = -2 or x = 2'
>>> grade("x^2 - 1", "(x+1)(x-1)", form="factored").verdict
'right'
"""
from .errors import CompileError, Error, LimitReached, TermError
from .module import Module, grade, poly
from .results import Grade, Line, Mistake, Move, Result, Step
from .stepper import Stepper

__all__ = [
    "CompileError",
    "Error",
    "Grade",
    "LimitReached",
    "Line",
    "Mistake",
    "Module",
    "Move",
    "Result",
    "Step",
    "Stepper",
    "TermError",
    "grade",
    "poly",
]
