"""Modules, and the jobs that need none."""
import os
from functools import cache, partial
from typing import Any, Iterable, Literal, Optional, Union

from . import _writing
from ._library import Handle
from .errors import checked
from .results import Grade, Line, Move, Result, move_of, steps_of
from .stepper import Stepper

Notation = Literal["text", "school", "latex"]
Term = Any
"""Text, a number, or an expression of SymPy."""


class _Reading:
    """Writes the terms of one request."""

    def __init__(
        self,
        module: "Module",
        notation: Notation,
        unknowns: Iterable[str],
        assume: Iterable[Term],
        decimal_comma: bool = False,
    ) -> None:
        self.module, self.notation, self.decimal_comma = module, notation, decimal_comma
        self.unknowns = [unknowns] if isinstance(unknowns, str) else list(unknowns)
        self.symbols: _writing.Symbols = {}
        self.facts = [self.text(fact) for fact in ([assume] if isinstance(assume, str) else assume)]

    def text(self, term: Term) -> str:
        if not _writing.is_expression(term):
            return _writing.plain(term)
        if self.notation == "latex":
            raise TypeError("an expression of SymPy cannot be mixed with LaTeX")
        self.notation = "school"
        return _writing.write(term, self.symbols, self.module._declares)

    def fields(self) -> dict[str, Any]:
        return {
            "from": self.notation,
            "unknowns": self.unknowns + _writing.unknowns(self.symbols),
            "decimal_comma": self.decimal_comma,
            "assume": self.facts + _writing.facts(self.symbols),
        }


class Module:
    """A standard module, a .rules file or an image. Any number of threads may use one.

    The limits are those of the command line, such as max_steps and max_memory.
    """

    def __init__(self, name: Union[str, "os.PathLike[str]"], **limits: int) -> None:
        self._open(os.fsencode(name), True, limits)

    @classmethod
    def from_source(cls, text: str, **limits: int) -> "Module":
        module = cls.__new__(cls)
        module._open(text.encode(), False, limits)
        return module

    def _open(self, data: bytes, is_name: bool, limits: dict[str, int]) -> None:
        self._handle, self._limits = Handle(data, is_name), limits
        for name, value in limits.items():
            self._handle.set_limit(name, value)

    def __getstate__(self) -> tuple[bytes, dict[str, int]]:
        return self._handle.image(), self._limits

    def __setstate__(self, state: tuple[bytes, dict[str, int]]) -> None:
        self._open(state[0], False, state[1])

    def request(
        self, job: str, fields: dict[str, Any], timeout: Optional[float] = None
    ) -> dict[str, Any]:
        """Any job, as the server takes it."""
        return checked(self._handle.request(job, fields, timeout))

    def _declares(self, function: str, arity: int) -> bool:
        call = f"{function}({', '.join('0' * arity)})"
        reply = self._handle.request("read", {"term": call, "from": "school"}, None)
        return reply.get("result") == call

    def _render(
        self, fields: dict[str, Any], timeout: Optional[float], forms: list[str]
    ) -> dict[str, Any]:
        return self.request("run", {**fields, "render": forms}, timeout)

    def run(
        self,
        term: Term,
        ruleset: Optional[str] = None,
        *,
        trace: bool = False,
        domain: bool = False,
        method: Optional[str] = None,
        log_base: Optional[int] = None,
        notation: Notation = "text",
        assume: Iterable[Term] = (),
        unknowns: Iterable[str] = (),
        lang: str = "en",
        decimal_comma: bool = False,
        timeout: Optional[float] = None
    ) -> Result:
        reading = _Reading(self, notation, unknowns, assume, decimal_comma)
        render = partial(
            self._render,
            {
                "term": reading.text(term),
                "ruleset": ruleset,
                "trace": trace,
                "domain": domain,
                "method": method,
                "log_base": log_base,
                "lang": lang,
                **reading.fields(),
            },
            timeout,
        )
        reply = render(["lines"])
        steps = steps_of(reply)
        by_line: dict[int, list[Any]] = {}
        for step in steps:
            by_line.setdefault(step.line, []).append(step)
        lines = tuple(
            Line(line["term"], line["reason"], tuple(own))
            for line, own in zip(reply.pop("lines"), by_line.values())
        )
        return Result(
            reply["result"],
            reply["status"],
            reply.get("reason"),
            tuple(reply["conditions"]),
            tuple(reply["where"]),
            lines,
            steps,
            reply,
            render,
            reading.symbols,
        )

    def verify(
        self, trace: Union[Result, dict[str, Any], str], timeout: Optional[float] = None
    ) -> int:
        """Replays a trace and returns the number of its steps, or raises TermError."""
        return int(
            self.request(
                "verify", {"trace": trace.json if isinstance(trace, Result) else trace}, timeout
            )["steps"]
        )

    def stepper(
        self,
        exercise: Term,
        ruleset: Optional[str] = None,
        *,
        method: Optional[str] = None,
        log_base: Optional[int] = None,
        notation: Notation = "text",
        assume: Iterable[Term] = (),
        unknowns: Iterable[str] = (),
        lang: str = "en",
        decimal_comma: bool = False,
        timeout: Optional[float] = None
    ) -> Stepper:
        reading = _Reading(self, notation, unknowns, assume, decimal_comma)
        text = reading.text(exercise)
        return Stepper(
            partial(self.request, "step", timeout=timeout),
            {"ruleset": ruleset, "method": method, "log_base": log_base, "lang": lang,
             **reading.fields()},
            text,
            self._declares,
        )

    def check_solution(
        self,
        lines: Iterable[Term],
        ruleset: Optional[str] = None,
        *,
        notation: Notation = "text",
        assume: Iterable[Term] = (),
        unknowns: Iterable[str] = (),
        lang: str = "en",
        decimal_comma: bool = False,
        timeout: Optional[float] = None
    ) -> list[Move]:
        """A move for each line after the first, which is the exercise."""
        reading = _Reading(self, notation, unknowns, assume, decimal_comma)
        fields = {
            "op": "check_solution",
            "lines": [reading.text(line) for line in lines],
            "ruleset": ruleset,
            "lang": lang,
            **reading.fields(),
        }
        return [move_of(line) for line in self.request("step", fields, timeout)["lines"]]


@cache
def _standard(name: str) -> Module:
    return Module(name)


def grade(
    key: Term,
    answer: Term,
    *,
    form: Optional[str] = None,
    variable: Optional[str] = None,
    tolerance: Union[float, str, None] = None,
    type: Optional[str] = None,
    integers: Iterable[str] = (),
    relative_tolerance: Optional[float] = None,
    significant_figures: Optional[int] = None,
    exercise: Optional[Term] = None,
    log_base: Optional[int] = None,
    notation: Notation = "school",
    assume: Iterable[Term] = (),
    unknowns: Iterable[str] = (),
    forms: Optional[Module] = None,
    lang: str = "en",
    decimal_comma: bool = False,
    timeout: Optional[float] = None
) -> Grade:
    """Marks an answer. `forms` is a module that imports "forms" and adds some of its own."""
    forms = forms or _standard("forms")
    reading = _Reading(forms, notation, unknowns, assume, decimal_comma)
    fields = {
        "key": reading.text(key),
        "answer": reading.text(answer),
        "form": form,
        "variable": variable,
        "tolerance": tolerance,
        "type": type,
        "integers": list(integers),
        "relative_tolerance": relative_tolerance,
        "significant_figures": significant_figures,
        "exercise": None if exercise is None else reading.text(exercise),
        "log_base": log_base,
        "lang": lang,
        **reading.fields(),
    }
    return Grade(**forms.request("grade", fields, timeout or 2))


def poly(
    operation: str,
    *operands: Term,
    digits: int = 15,
    notation: Notation = "text",
    timeout: Optional[float] = None
) -> list[str]:
    """Asks the oracle, as `rulec poly` does."""
    reading = _Reading(_standard("poly"), notation, (), ())
    fields = {
        "op": operation,
        "operands": [reading.text(own) for own in operands],
        "digits": digits,
        **reading.fields(),
        "assume": None,
    }
    return list(_standard("poly").request("poly", fields, timeout)["results"])
