"""Sets rcwidgets up in .venv beside this file, and starts it.

python run.py             opens the workbooks in JupyterLab
python run.py test        runs the tests
python run.py app         or any other rcwidgets command

CONTRIBUTING.md explains the commands for contributors: quick, new-topic, refresh, pages, draws, translations, lock.
"""

import hashlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
LOCK = ROOT / "requirements.lock"
AUTHORING = ("new-topic", "refresh", "pages", "draws", "translations")
OLDEST_PYTHON = "3.11"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def say(text: str, end: str = "\n") -> None:
    """On standard error, since standard output belongs to the command's result."""
    print(text, end=end, file=sys.stderr, flush=True)


def call(doing: str, command: list, failure: str) -> None:
    """Show a dot every few seconds, and the command's own log only if it fails."""
    say(f"  {doing} ", end="")
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen([str(part) for part in command], stdout=log, stderr=log)
        while process.returncode is None:
            try:
                process.wait(3)
            except subprocess.TimeoutExpired:
                say(".", end="")
        say(" failed" if process.returncode else " done")
        if process.returncode:
            log.seek(0)
            sys.stderr.buffer.write(log.read())
            sys.exit(f"{failure} Run this again once that is mended; nothing else needs cleaning up.")


def requirements(with_tests: bool) -> list:
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    more = project["optional-dependencies"]["test"] if with_tests else ["hatchling", "editables"]
    return [*project["dependencies"], *more]


def set_up(with_tests: bool) -> None:
    """A stamp records what was installed, so a second start installs nothing."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + LOCK.read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamps = [VENV / "installed-test", VENV / "installed"][: 1 if with_tests else 2]
    if PYTHON.exists() and any(stamp.exists() and stamp.read_text() == wanted for stamp in stamps):
        return
    say("Setting rcwidgets up. This takes a few minutes, once.")
    advice = "The virtual environment could not be made (on Debian and Ubuntu, install python3-venv)."
    make = [sys.executable, "-m", "venv", *([] if PYTHON.exists() else ["--clear"]), VENV]
    call("Making a virtual environment", make, advice)
    install = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--constraint", LOCK]
    failure = "The installation failed; pip says why above."
    call("Installing the packages", [*install, *requirements(with_tests)], failure)
    # Left to itself, pip would build rcwidgets with the newest tools of the day.
    call("Installing rcwidgets", [*install, "--no-deps", "--no-build-isolation", "--editable", ROOT], failure)
    stamps[-1].write_text(wanted)


def renew_lock(options: list) -> None:
    """For every system and every Python at once. `--upgrade-package NAME` renews one package, and no option all."""
    resolve = [PYTHON, "-m", "uv", "--directory", ROOT, "pip", "compile", "pyproject.toml", "--extra=test"]
    plain = ["--universal", f"--python-version={OLDEST_PYTHON}", "--no-header", "--no-annotate"]
    failure = "No set of versions was found; uv says why above."
    call("Renewing the lock", [*resolve, *plain, "--output-file", LOCK, *(options or ["--upgrade"])], failure)
    say("Run `python run.py test` before you commit requirements.lock.")


def main(arguments: list) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is what an older Python meets first)
        sys.exit(f"rcwidgets needs Python 3.11 or later, and this is {sys.version.split()[0]}. See python.org.")
    if arguments[:1] == ["lock"]:
        if not any(VENV.glob("*/uv*")):  # a lock that no longer fits pyproject.toml cannot be installed
            set_up(with_tests=True)
        renew_lock(arguments[1:])
        return 0
    testing = arguments[:1] in (["test"], ["quick"])
    authoring = bool(arguments) and arguments[0] in AUTHORING
    set_up(testing or authoring)
    # As activating the environment would, so that kernels and commands come from it.
    os.environ["PATH"] = f"{PYTHON.parent}{os.pathsep}{os.environ.get('PATH', '')}"
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    if testing:
        os.chdir(ROOT)
        os.environ.setdefault("OMP_NUM_THREADS", "1")  # the tests already run on every core
        # In the order of collection the long browser tests start early, and the short workbooks fill the end.
        parallel = ["-n", "auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]
        chosen = ["--nbval", "--nbval-current-env"] if arguments[0] == "test" else ["@tests/quick.txt"]
        command = ["pytest", *chosen, *parallel, *arguments[1:]]
    elif authoring:
        os.chdir(ROOT)
        command = [f"rcwidgets.authoring.{arguments[0].replace('-', '_')}", *arguments[1:]]
    else:
        named = arguments and not arguments[0].startswith("-") or arguments[:1] in (["-h"], ["--help"])
        command = ["rcwidgets", *([] if named else ["lab"]), *arguments]
    if os.name == "posix":
        os.execv(PYTHON, [str(PYTHON), "-m", *command])
    try:
        return subprocess.call([str(PYTHON), "-m", *command])
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
