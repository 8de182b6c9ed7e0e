"""What can go wrong."""
from typing import Any


class Error(Exception):
    pass


class CompileError(Error):
    """A module does not load. The text has the diagnostics."""


class TermError(Error, ValueError):
    """A term, a trace or an option is at fault."""

    def __init__(self, message: str, column: int = 1) -> None:
        super().__init__(message)
        self.column = column


class LimitReached(Error):
    """The work needs more time, steps or memory than is allowed."""


def checked(reply: dict[str, Any]) -> dict[str, Any]:
    if reply.get("status") == "limit":
        raise LimitReached(reply["error"]["message"])
    if "error" in reply:
        raise TermError(reply["error"]["message"], reply["error"]["column"])
    return reply
