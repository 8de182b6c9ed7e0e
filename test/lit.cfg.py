# flake8: noqa: F821
# lit supplies config and lit_config.
import os
import sys

import lit.formats

params = lit_config.params
config.name = "rulec"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".rules", ".test"]
config.excludes = ["Inputs", "fuzz", "unit"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = os.path.join(params["build"], "test", "lit")
config.environment["PATH"] = os.pathsep.join(
    [*lit_config.path, os.path.join(config.test_source_root, "Inputs"), params["llvm_tools"],
     os.environ["PATH"]])
config.environment["PYTHONPATH"] = os.path.join(config.test_source_root, "Inputs")
config.environment["NODE_PATH"] = os.path.join(
    os.path.dirname(config.test_source_root), "build-npm", "node_modules")
config.substitutions += [
    ("%rulec", params["rulec"]),
    ("%python", sys.executable + " -B"),
    ("%lit", f"{sys.executable} -B {sys.argv[0]}"),
    ("%root", os.path.dirname(config.test_source_root)),
    ("%build", params["build"]),
    ("%exact", "FileCheck --match-full-lines"),
]
if params["sanitize"]:
    config.available_features.add("sanitizer")
    config.environment["SANITIZED"] = "1"
if params.get("native"):
    config.available_features.add("native")
if os.environ.get("RULEC_SLOW_TESTS"):
    config.available_features.add("slow")
