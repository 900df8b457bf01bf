"""Finds and runs pmedian: always an argument list, never a shell."""
import os
import queue
import re
import shutil
import subprocess
import threading
from pathlib import Path
from typing import IO, List, Optional

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

PATH_SETTING = "PMEDIAN_PATH"
LEAST_VERSION = (1, 0, 0)
HOW_TO_INSTALL = (
    "Install the .NET 10 SDK. Then, in SpatialPMedian's folder, run: "
    "dotnet pack src/SpatialPMedian.Cli -o artifacts, and: "
    "dotnet tool update --global --source artifacts SpatialPMedian.Cli. If it is installed somewhere unusual, "
    "name it under Settings > Options > Processing > Providers > SpatialPMedian."
)
PROGRESS = re.compile(r"\[\s*(\d+)%\] (.*)")
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


def find() -> str:
    """The program in the setting, else on PATH, else in .NET's tool folder, once its version is known to do."""
    chosen = ProcessingConfig.getSetting(PATH_SETTING)
    tools = Path(os.environ.get("DOTNET_CLI_HOME") or Path.home()) / ".dotnet" / "tools"
    program = str(chosen) if chosen else shutil.which("pmedian") or shutil.which("pmedian", path=str(tools))
    if not program:
        raise QgsProcessingException(f"The pmedian program was not found. {HOW_TO_INSTALL}")
    try:
        answer = subprocess.run(
            [program, "--version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=60, creationflags=NO_WINDOW
        )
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
    if os.name == "nt":
        # .NET's tool launcher may be a parent of the real process there.
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, creationflags=NO_WINDOW)
    process.terminate()
    try:
        process.wait(3)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
