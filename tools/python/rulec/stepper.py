"""One pupil's way through an exercise."""
from typing import Any, Callable, Optional

from . import _writing
from .results import Move, move_of


def _declares_none(function: str, arity: int) -> bool:
    return False


class Stepper:
    """Made by Module.stepper(). It holds only plain data and its module, so it can be pickled."""

    # For one that release 0.2.0 has pickled.
    _declares: _writing.Declares = staticmethod(_declares_none)

    def __init__(
        self,
        ask: Callable[[dict[str, Any]], dict[str, Any]],
        options: dict[str, Any],
        exercise: str,
        declares: _writing.Declares = _declares_none,
    ) -> None:
        self._ask, self._options, self._declares = ask, options, declares
        self._last: dict[str, Any] = {"state": []}
        self._request("init_state", term=exercise)

    def _request(self, op: str, **fields: Any) -> dict[str, Any]:
        self._last = self._ask({**self._options, "state": self._last["state"], "op": op, **fields})
        return self._last

    @property
    def term(self) -> str:
        return str(self._last["term"])

    @property
    def where(self) -> tuple[str, ...]:
        return tuple(self._last["where"])

    @property
    def finished(self) -> bool:
        return bool(self._last["finished"])

    def write(self, line: Any) -> Move:
        """Judges the pupil's next line, and goes there if it is valid."""
        if not _writing.is_expression(line):
            return move_of(self._request("attach_form", term=_writing.plain(line)))
        symbols: _writing.Symbols = {}
        text = _writing.write(line, symbols, self._declares)
        # A longer name that is new in this line must not be read as a product.
        names = [*self._options.get("unknowns", ()), *_writing.unknowns(symbols)]
        self._options = {**self._options, "unknowns": list(dict.fromkeys(names))}
        return move_of(self._request("attach_form", term=text))

    def hint(self, grade: int = 1) -> Optional[str]:
        """The goal for grade 1, the rule for 2, and the line for 3. None at the end."""
        hint: Optional[str] = self._request("hint", grade=grade)["hint"]
        return hint

    def next_rule(self) -> Optional[str]:
        rule: Optional[str] = self._request("next_rule")["rule"]
        return rule

    def apply(self, rule: str) -> Move:
        return move_of(self._request("locate_rule", rule=rule))

    def finish(self) -> Move:
        return move_of(self._request("normal_form"))

    def undo(self) -> Move:
        return move_of(self._request("undo"))
