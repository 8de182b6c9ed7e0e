"""The C interface. ctypes lets other threads run during each call."""
import ctypes
import json
import threading
import weakref
from ctypes import POINTER, byref, c_char_p, c_double, c_int, c_size_t, c_ulonglong, c_void_p
from pathlib import Path
from typing import Any, Optional

from .errors import CompileError


def _load(path: Path) -> ctypes.CDLL:
    """Takes a library that it needs from beside it, if the system has none."""
    try:
        return ctypes.CDLL(str(path))
    except OSError as fault:
        missing = path.with_name(Path(str(fault).partition(":")[0]).name)
        if missing == path or not missing.exists() or "cannot open" not in str(fault):
            raise
    _load(missing)
    return _load(path)


_c = _load(Path(__file__).with_name("lib") / "librulec.so.0")
_SIGNATURES: dict[str, list[Any]] = {
    "module_load": [c_void_p, c_char_p, POINTER(c_void_p)],
    "module_from": [c_void_p, c_char_p, c_size_t, POINTER(c_void_p)],
    "module_image": [c_void_p, c_void_p, POINTER(c_size_t)],
    "module_set_limit": [c_int, c_void_p, c_char_p, c_ulonglong],
    "module_free": [None, c_void_p],
    "request": [c_void_p, c_void_p, c_char_p, c_char_p, c_double, c_void_p],
    "stop_new": [c_void_p],
    "stop_set": [None, c_void_p],
    "stop_free": [None, c_void_p],
    "free": [None, c_void_p],
}
for _name, (_result, *_arguments) in _SIGNATURES.items():
    _function = getattr(_c, f"rulec_{_name}")
    _function.restype, _function.argtypes = _result, _arguments


def _take(address: Optional[int], size: int = -1) -> bytes:
    if not address:
        raise MemoryError
    try:
        return ctypes.string_at(address, size)
    finally:
        _c.rulec_free(address)


class _Stop:
    def __init__(self) -> None:
        self.address = _c.rulec_stop_new()
        weakref.finalize(self, _c.rulec_stop_free, self.address).atexit = False


class Handle:
    """Owns a module, by its name or else from its text or image."""

    def __init__(self, data: bytes, is_name: bool) -> None:
        error = c_void_p()
        self._address = (
            _c.rulec_module_load(data, byref(error))
            if is_name
            else _c.rulec_module_from(data, len(data), byref(error))
        )
        if not self._address:
            raise CompileError(_take(error.value).decode(errors="replace").rstrip())
        weakref.finalize(self, _c.rulec_module_free, self._address).atexit = False

    def set_limit(self, name: str, value: int) -> None:
        if value < 0 or _c.rulec_module_set_limit(
            self._address, name.replace("_", "-").encode(), value
        ):
            raise TypeError(f"{name}={value} is no limit")

    def image(self) -> bytes:
        size = c_size_t()
        return _take(_c.rulec_module_image(self._address, byref(size)), size.value)

    def request(self, job: str, fields: dict[str, Any], seconds: Optional[float]) -> dict[str, Any]:
        if seconds is not None and not seconds >= 0:
            raise ValueError(f"the timeout {seconds} is not a number of seconds")
        text = json.dumps(
            {name: value for name, value in fields.items() if value is not None}
        ).encode()
        stop, replies = _Stop(), []

        def work() -> None:
            replies.append(
                _c.rulec_request(self._address, job.encode(), text, seconds or 0, stop.address)
            )

        if threading.current_thread() is not threading.main_thread():
            work()
        else:
            # Python handles a signal only between its own instructions, so this thread just waits.
            worker = threading.Thread(target=work)
            try:
                worker.start()
                worker.join()
            finally:
                _c.rulec_stop_set(stop.address)
        reply: dict[str, Any] = json.loads(_take(replies[0]))
        return reply
