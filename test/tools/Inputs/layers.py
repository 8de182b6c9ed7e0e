"""Each layer includes only those before it, in the order of docs/architecture.md."""
import re
import sys
from pathlib import Path

ROOT = Path(sys.argv[1])
RUNTIME = "support oracle term algebra prove builtins vm rewrite output verify teach".split()
LAYERS = [f"runtime/{name}/" for name in RUNTIME]
LAYERS += ["compiler/", "stdlib/", "tools/jobs/", "tools/server/", "tools/lib/", "tools/cli/"]
# A writer only formats, and the ways in are thin over the jobs.
MATHEMATICS = ("runtime/algebra/", "runtime/prove/", "runtime/builtins/")
WITHOUT_MATHEMATICS = ("runtime/output/", "tools/server/", "tools/lib/", "tools/cli/")

assert {path.name for path in (ROOT / "runtime").iterdir() if path.is_dir()} == set(RUNTIME)
faults = []
for place, layer in enumerate(LAYERS):
    sources = [path for path in (ROOT / layer).rglob("*") if path.suffix in (".h", ".cpp")]
    assert sources, layer
    for path in sources:
        for header in re.findall(r'#include ["<](.*)[">]', path.read_text()):
            if (
                header.startswith(tuple(LAYERS[place + 1:]))
                or (layer in WITHOUT_MATHEMATICS and header.startswith(MATHEMATICS))
                or (layer != "compiler/" and "antlr" in header)
            ):
                faults.append(f"{path.relative_to(ROOT)} includes {header}")
sys.exit("\n".join(faults) or None)
