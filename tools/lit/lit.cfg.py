"""A lit configuration for .rules files. Copy it into the folder that holds them.

A .rules file with a RUN line is a test, and so is each .test file.
%rulec is the rulec on the PATH, or the one that `lit -Drulec=PATH` names.
"""
import os
import sys
from pathlib import Path
from typing import Any

import lit.formats

config: Any = globals()["config"]
lit_config: Any = globals()["lit_config"]

config.name = "rules"
config.test_format = lit.formats.ShTest()
config.suffixes = [".rules", ".test"]
# A file without a RUN line is there to be imported.
files = list(Path(__file__).parent.rglob("*.rules"))
tests = {path.name for path in files if b"RUN:" in path.read_bytes()}
config.excludes = {path.name for path in files} - tests
config.substitutions.append(("%rulec", lit_config.params.get("rulec", "rulec")))
# Debian keeps lit in LLVM's build/utils/lit, and FileCheck in its bin.
llvm_tools = os.path.join(os.path.dirname(os.path.realpath(sys.argv[0])), "../../../bin")
config.environment["PATH"] = os.pathsep.join([os.environ["PATH"], llvm_tools])
