#!/usr/bin/env python3
"""Calls the C API by ctypes. Usage: example.py PATH/TO/librulec.so"""
import ctypes
import json
import sys
from ctypes import c_char_p, c_double, c_uint, c_void_p
from typing import Any

TRACE = 1

rulec = ctypes.CDLL(sys.argv[1])
for name, result, arguments in [
        ("module_load", c_void_p, [c_char_p, c_void_p]),
        ("module_free", None, [c_void_p]),
        ("run", c_void_p, [c_void_p, c_char_p, c_char_p, c_uint, c_double]),
        ("stepper_new", c_void_p, [c_void_p, c_char_p, c_double]),
        ("stepper_request", c_void_p, [c_void_p, c_char_p]),
        ("stepper_free", None, [c_void_p]),
        ("free", None, [c_void_p])]:
    function = getattr(rulec, f"rulec_{name}")
    function.restype, function.argtypes = result, arguments


def take(text: int) -> Any:
    """Parses and frees a string that rulec returned."""
    value = json.loads(ctypes.string_at(text))
    rulec.rulec_free(text)
    return value


module = rulec.rulec_module_load(b"rational", None)
print(take(rulec.rulec_run(module, None, b"9^9^9^9", 0, 0))["status"])
answer = take(rulec.rulec_run(module, b"cancel", b"(x^2 - 1)/(x - 1)", TRACE, 0))
print(answer["result"], answer["conditions"], answer["steps"][-1]["rule"])

stepper = rulec.rulec_stepper_new(module, b"cancel", 0)
for request in [{"op": "init_state", "term": "x^2/x"}, {"op": "normal_form"}]:
    print(take(rulec.rulec_stepper_request(stepper, json.dumps(request).encode()))["term"])
rulec.rulec_stepper_free(stepper)
rulec.rulec_module_free(module)
