"""Builds the wheel (PEP 517): the package, librulec, and the libraries that it needs.

It has no requirements, so it works without a network. As a script it takes the folder to write to.
"""
import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path
from typing import Any, Optional

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
# Every system that runs Python has these.
SYSTEM = re.compile(r"lib(c|m|gcc_s|stdc\+\+|z)\.so")
NOTICES = (
    "libantlr4-runtime-dev",
    "libasmjit-dev",
    "libgmp-dev",
    "libmpfr-dev",
    "libmpfi-dev",
    "libtinfo6",
    "llvm-dev",
)


def libraries() -> dict[str, Path]:
    """RULEC_LIBRARY may name a librulec that is built already."""
    if "RULEC_LIBRARY" not in os.environ:
        subprocess.run([ROOT / "tools" / "dev", "library"], check=True)
    own = Path(os.environ.get("RULEC_LIBRARY", ROOT / "build" / "lib" / "librulec.so.0"))
    needed = re.findall(r"(\S+) => (\S+)", subprocess.check_output(["ldd", own], text=True))
    return {own.name: own} | {name: Path(path) for name, path in needed if not SYSTEM.match(name)}


def digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def build_wheel(
    wheel_directory: str, config_settings: Any = None, metadata_directory: Optional[str] = None
) -> str:
    version = re.findall(r"project\(rulec VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
    tag = "py3-none-" + sysconfig.get_platform().replace("-", "_")
    info = f"rulec-{version}.dist-info"
    paths = {f"rulec/{path.name}": path for path in sorted((HERE / "rulec").glob("*.*"))}
    paths |= {f"rulec/lib/{name}": path for name, path in libraries().items()}
    notices = {name: Path("/usr/share/doc", name, "copyright") for name in NOTICES}
    notices |= {
        name: Path("/usr/share/common-licenses", name) for name in ("Apache-2.0", "GPL-3", "LGPL-3")
    }
    notices["NOTICE"] = ROOT / "tools" / "package" / "NOTICE"
    paths |= {f"{info}/licenses/{name}": path for name, path in notices.items() if path.exists()}
    files = {name: path.read_bytes() for name, path in paths.items()}
    files[f"{info}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: rulec\nVersion: {version}\nRequires-Python: >=3.10\n"
        "Summary: Rewrite rules, school mathematics step by step, and grading\n"
    ).encode()
    files[
        f"{info}/WHEEL"
    ] = f"Wheel-Version: 1.0\nGenerator: rulec\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = "".join(f"{name},sha256={digest(data)},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = Path(wheel_directory, f"rulec-{version}-{tag}.whl")
    wheel.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(draft := wheel.with_suffix(".part"), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return draft.replace(wheel).name


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
