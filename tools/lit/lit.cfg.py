"""A lit configuration for .rules files. Copy it into the folder that holds them.

%rulec is the rulec on the PATH, or the one that `lit -Drulec=PATH` names.
"""
import os
import sys
from typing import Any

import lit.formats

config: Any = globals()["config"]
lit_config: Any = globals()["lit_config"]

config.name = "rules"
config.test_format = lit.formats.ShTest()
config.suffixes = [".rules"]
config.substitutions.append(("%rulec", lit_config.params.get("rulec", "rulec")))
# Debian keeps lit in LLVM's build/utils/lit, and FileCheck in its bin.
llvm_tools = os.path.join(os.path.dirname(os.path.realpath(sys.argv[0])), "../../../bin")
config.environment["PATH"] = os.pathsep.join([os.environ["PATH"], llvm_tools])
