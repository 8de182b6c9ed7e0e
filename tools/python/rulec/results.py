"""What comes back. Terms are text in rulec's plain notation."""
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Callable, Literal, Optional

from ._reading import read
from ._writing import Symbols


@dataclass(frozen=True)
class Step:
    """One named rule. `term` is the whole term after it."""

    rule: str
    term: str
    line: int
    reversed: bool
    phase: str
    path: tuple[int, ...]
    bindings: dict[str, str]


def steps_of(reply: dict[str, Any]) -> tuple[Step, ...]:
    return tuple(
        Step(
            s["rule"],
            s["result"],
            s["line"],
            s["reversed"],
            s["phase"],
            tuple(s["path"]),
            s["bindings"],
        )
        for s in reply.get("steps", ())
    )


@dataclass(frozen=True)
class Line:
    """What a teacher writes down, with the steps that it is made of."""

    term: str
    reason: str
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Result:
    """If `status` is "not-applicable", `term` is no answer, and `reason` may say why."""

    term: str
    status: Literal["ok", "not-applicable"]
    reason: Optional[str]
    conditions: tuple[str, ...]
    """Terms that must not be zero."""
    where: tuple[str, ...]
    """All conditions, as a teacher writes them."""
    lines: tuple[Line, ...] = field(repr=False)
    steps: tuple[Step, ...] = field(repr=False)
    json: dict[str, Any] = field(repr=False)
    """As `rulec run --format json` writes it."""
    _render: Callable[[list[str]], dict[str, Any]] = field(repr=False, compare=False)
    _symbols: Symbols = field(repr=False, compare=False)

    @property
    def warning(self) -> Optional[str]:
        """Why the input may not be what was meant, as `xy` beside `x` and `y`."""
        return self.json.get("warning")

    @cached_property
    def _rendered(self) -> dict[str, str]:
        return self._render(["text", "latex", "html", "css"])

    def __str__(self) -> str:
        return self._rendered["text"].rstrip()

    def latex(self) -> str:
        return self._rendered["latex"]

    def html(self) -> str:
        style, page = self._rendered["css"], self._rendered["html"]
        return f'<div class="rulec"><style>{style}</style>{page}</div>'

    def _repr_html_(self) -> str:
        return self.html()

    def sympy(self) -> Any:
        """With the input's symbols. Others are real, and e, i and pi are the constants."""
        return read(self.term, self._symbols)


@dataclass(frozen=True)
class Grade:
    """It is true only if the verdict is "right"."""

    verdict: Literal["right", "wrong-form", "wrong", "undecided", "unreadable"]
    reason: str
    point: Optional[dict[str, str]] = None
    close: Optional[bool] = None
    code: str = ""
    feedback: str = ""
    mistakes: Optional[list[dict[str, str]]] = None
    warnings: Optional[list[str]] = None

    def __bool__(self) -> bool:
        return self.verdict == "right"


@dataclass(frozen=True)
class Mistake:
    rule: str
    title: str
    explanation: str
    term: str
    path: list[int]
    part: str


@dataclass(frozen=True)
class Move:
    """The reply to a pupil. A move that is not accepted has changed nothing."""

    accepted: bool
    diagnosis: Optional[Literal["expected", "detour", "same", "mistake", "wrong", "undecided"]]
    reason: Optional[str]
    mistake: Optional[Mistake]
    point: Optional[dict[str, str]]
    steps: tuple[Step, ...] = field(repr=False)
    role: Optional[Literal["case", "part", "definition", "aside"]] = None


def move_of(reply: dict[str, Any]) -> Move:
    return Move(
        reply["status"] == "ok",
        reply.get("diagnosis"),
        reply.get("reason"),
        Mistake(**reply["mistake"]) if "mistake" in reply else None,
        reply.get("point"),
        steps_of(reply),
        reply.get("role"),
    )
