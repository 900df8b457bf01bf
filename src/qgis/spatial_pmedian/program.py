"""Finds and runs pmedian: always an argument list, never a shell."""
import json
import os
import queue
import re
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import IO, List, Optional

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

PATH_SETTING = "PMEDIAN_PATH"
LEAST_VERSION = (1, 1, 0)
HOW_TO_INSTALL = (
    "Install the plugin's zip for this platform, such as spatial_pmedian-win-x64.zip, which has the program inside. "
    "Or install it as a dotnet tool, as the README says. If it is somewhere unusual, "
    "name it under Settings > Options > Processing > Providers > SpatialPMedian."
)
PROGRESS = re.compile(r"\[\s*(\d+)%\] (.*)")
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


def find() -> str:
    """The program in the setting, else the plugin's own, else an installed one, once its version is known to do."""
    found = ProcessingConfig.getSetting(PATH_SETTING) or _bundled() or _installed()
    if not found:
        raise QgsProcessingException(f"The pmedian program was not found. {HOW_TO_INSTALL}")

    program = behind_script(str(found))
    try:
        answer = _ask(program, "--version")
    except (OSError, subprocess.TimeoutExpired) as failure:
        raise QgsProcessingException(f"{program} can't be run: {failure}. {HOW_TO_INSTALL}") from failure
    version = re.match(rb"(\d+)\.(\d+)\.(\d+)", answer.stdout)
    if not version:
        raise QgsProcessingException(
            f"{program} does not start: {answer.stderr.decode(errors='replace').strip()} {HOW_TO_INSTALL}"
        )
    if tuple(map(int, version.groups())) < LEAST_VERSION:
        raise QgsProcessingException(
            f"{program} is version {version.group().decode()}, which is too old for this plugin. {HOW_TO_INSTALL}"
        )
    return program


def behind_script(program: str) -> str:
    """The program that a .cmd file starts, as .NET installs a tool on Windows.

    Windows runs such a file through cmd.exe, which would act on the & in an argument like Fire&Rescue.
    """
    script = Path(program)
    if script.suffix.lower() not in (".cmd", ".bat"):
        return program

    started = re.search(r'"%~dp0\\?([^"%]+\.exe)"', script.read_text(errors="replace")) if script.is_file() else None
    if not started:
        raise QgsProcessingException(f"{program} is a script, and the plugin needs pmedian.exe. {HOW_TO_INSTALL}")
    return str(script.parent.joinpath(*started.group(1).split("\\")))


def can_place(program: str, crs: str, x: float, y: float) -> bool:
    """Whether pmedian can convert this point of a coordinate system itself."""
    with tempfile.TemporaryDirectory() as folder:
        probe = Path(folder) / "probe.csv"
        probe.write_text(f"id,x,y\n1,{x!r},{y!r}\n", encoding="utf-8")
        answer = _ask(program, "inspect", str(probe), f"--crs={crs}", "--xy=x,y", "--decimal=point", "--json")
    return answer.returncode == 0 and json.loads(answer.stdout)["layers"][0]["scenario"] is not None


def run(program: str, arguments: List[str], feedback: QgsProcessingFeedback) -> bool:
    """Shows the run's progress, warnings and results.

    Returns False if it was cancelled, and raises its error if it failed.
    """
    process = subprocess.Popen(
        [program, *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
        creationflags=NO_WINDOW,
    )
    lines: "queue.Queue[Optional[str]]" = queue.Queue()
    threading.Thread(target=_read, args=(process.stdout, lines), daemon=True).start()
    rest: List[str] = []
    try:
        while not feedback.isCanceled():
            try:
                line = lines.get(timeout=0.1)
            except queue.Empty:
                continue
            if line is None:
                process.wait()
                break
            _show(line, rest, feedback)
    finally:
        _stop(process)
    if feedback.isCanceled():
        return False
    if process.returncode != 0:
        raise QgsProcessingException(
            "\n".join(rest).replace("error: ", "", 1) or f"pmedian ended with exit code {process.returncode}."
        )
    feedback.pushConsoleInfo("\n".join(rest))
    return True


def _bundled() -> Optional[str]:
    program = Path(__file__).with_name("bin") / ("pmedian.exe" if os.name == "nt" else "pmedian")
    if not program.is_file():
        return None
    # QGIS unpacks a plugin without the mark that a file may be run.
    if not os.access(program, os.X_OK):
        program.chmod(0o755)
    return str(program)


def _installed() -> Optional[str]:
    tools = Path(os.environ.get("DOTNET_CLI_HOME") or Path.home()) / ".dotnet" / "tools"
    return shutil.which("pmedian") or shutil.which("pmedian", path=str(tools))


def _ask(program: str, *arguments: str) -> "subprocess.CompletedProcess[bytes]":
    return subprocess.run(
        [program, *arguments], stdin=subprocess.DEVNULL, capture_output=True, timeout=60, creationflags=NO_WINDOW
    )


def _read(stream: IO[str], lines: "queue.Queue[Optional[str]]") -> None:
    with stream:
        for line in stream:
            lines.put(line.rstrip())
    lines.put(None)


def _show(line: str, rest: List[str], feedback: QgsProcessingFeedback) -> None:
    progress = PROGRESS.fullmatch(line)
    if progress:
        feedback.setProgress(int(progress.group(1)))
        feedback.setProgressText(progress.group(2))
    elif line.startswith("warning ["):
        feedback.pushWarning(line)
    elif line.startswith("note: "):
        feedback.pushInfo(line)
    else:
        rest.append(line)


def _stop(process: "subprocess.Popen[str]") -> None:
    if process.poll() is not None:
        return
    process.terminate()
    try:
        process.wait(3)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
