"""Builds the wheel and the source archive (PEP 517).

The wheel has the package, librulec, and the libraries that it needs. The backend has no
requirements, so it works without a network. As a script it takes the folder for the wheel.
"""
import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path
from typing import Any, Optional

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
VERSION = re.findall(r"project\(rulec VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"rulec-{VERSION}"
TAG = "py3-none-" + sysconfig.get_platform().replace("-", "_")
METADATA = (
    f"Metadata-Version: 2.2\nName: rulec\nVersion: {VERSION}\nRequires-Python: >=3.10\n"
    "Summary: Rewrite rules, school mathematics step by step, and grading\n"
).encode()
DIST_INFO = {
    f"{NAME}.dist-info/METADATA": METADATA,
    f"{NAME}.dist-info/WHEEL": (
        f"Wheel-Version: 1.0\nGenerator: rulec\nRoot-Is-Purelib: false\nTag: {TAG}\n"
    ).encode(),
}
SOURCES = ("CMakeLists.txt", "README.md", "compiler", "docs", "rules", "runtime", "stdlib", "tools")
# Every system that runs Python has these.
SYSTEM = re.compile(r"lib(c|m|gcc_s|stdc\+\+|z)\.so")


def built_library() -> Path:
    """RULEC_LIBRARY may name the librulec of a build tree. Nothing is ever installed."""
    if "RULEC_LIBRARY" in os.environ:
        return Path(os.environ["RULEC_LIBRARY"])
    command = ["bash", str(ROOT / "tools" / "dev"), "library"]
    if subprocess.run(command, env={**os.environ, "RULEC_NO_INSTALL": "1"}).returncode:
        sys.exit("rulec: the library could not be built; the lines above say why")
    return ROOT / "build" / "lib" / "librulec.so.0"


def wheel_contents() -> dict[str, bytes]:
    library = built_library()
    needed = re.findall(r"(\S+) => (\S+)", subprocess.check_output(["ldd", library], text=True))
    paths = {f"rulec/{path.name}": path for path in sorted((HERE / "rulec").glob("*.*"))}
    paths[f"rulec/lib/{library.name}"] = library
    paths |= {f"rulec/lib/{name}": Path(path) for name, path in needed if not SYSTEM.match(name)}
    notices = [ROOT / "tools/build/package/NOTICE"]
    notices += sorted((library.parents[1] / "notices").iterdir())
    paths |= {f"{NAME}.dist-info/licenses/{path.name}": path for path in notices}
    return {name: path.read_bytes() for name, path in paths.items()} | DIST_INFO


def digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")


def draft_in(directory: str) -> Path:
    Path(directory).mkdir(parents=True, exist_ok=True)
    return Path(directory, f"{NAME}.part")


def build_wheel(
    wheel_directory: str, config_settings: Any = None, metadata_directory: Optional[str] = None
) -> str:
    files, draft = wheel_contents(), draft_in(wheel_directory)
    record = "".join(f"{name},sha256={digest(data)},{len(data)}\n" for name, data in files.items())
    files[f"{NAME}.dist-info/RECORD"] = f"{record}{NAME}.dist-info/RECORD,,\n".encode()
    with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return draft.replace(draft.with_name(f"{NAME}-{TAG}.whl")).name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Any = None) -> str:
    Path(metadata_directory, f"{NAME}.dist-info").mkdir(parents=True, exist_ok=True)
    for name, data in DIST_INFO.items():
        Path(metadata_directory, name).write_bytes(data)
    return f"{NAME}.dist-info"


def build_sdist(sdist_directory: str, config_settings: Any = None) -> str:
    project = (HERE / "pyproject.toml").read_bytes().replace(b'["."]', b'["tools/python"]')
    draft = draft_in(sdist_directory)
    with tarfile.open(draft, "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for name in SOURCES:
            archive.add(
                ROOT / name,
                f"{NAME}/{name}",
                filter=lambda entry: None if "__pycache__" in entry.name else entry,
            )
        for name, data in {"PKG-INFO": METADATA, "pyproject.toml": project}.items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return draft.replace(draft.with_name(f"{NAME}.tar.gz")).name


if __name__ == "__main__":
    print(Path(sys.argv[1], build_wheel(sys.argv[1])))
