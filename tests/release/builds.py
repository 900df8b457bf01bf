"""The released program, built from the project's history, and today's; and how to run each."""
import io
import json
import os
import signal
import subprocess
import tarfile
import tempfile
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
RELEASE = "c2c5f70"
PATIENCE_SECONDS = 900
NO_PROXY = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def run(command, folder, exit_code=0):
    ran = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=PATIENCE_SECONDS)
    assert ran.returncode == exit_code, f"{command} gave {ran.returncode}: {ran.stderr}{ran.stdout}"
    return ran.stdout


def wait_for(find, what):
    """The first thing that `find` gives."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := find()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.1)
    return found


class Answer(NamedTuple):
    status: int
    headers: dict
    body: bytes

    def json(self):
        return json.loads(self.body)


class Server:
    def __init__(self, address):
        self.address = address

    def ask(self, path, method="GET", body=None, headers=None):
        data = None if body is None else json.dumps(body).encode()
        all_headers = {"Content-Type": "application/json", **(headers or {})}
        request = urllib.request.Request(f"{self.address}/{path}", data, all_headers, method=method)
        try:
            response = NO_PROXY.open(request, timeout=PATIENCE_SECONDS)
        except urllib.error.HTTPError as refusal:
            response = refusal
        with response:
            return Answer(response.status, dict(response.headers), response.read())

    def execute(self, process, request, headers=None):
        return self.ask(f"processes/{process}/execution", "POST", request, headers)

    def submit(self, process, inputs):
        """The path of a new job."""
        accepted = self.execute(process, {"inputs": inputs, "response": "document"}, {"Prefer": "respond-async"})
        assert accepted.status == 201, accepted
        return f"jobs/{accepted.json()['jobID']}"

    def wait_until(self, job, status, attempts=1):
        def has_status():
            seen = self.ask(job).json()
            assert seen["status"] in (status, "accepted", "running"), seen
            return seen["status"] == status and seen["attempts"] >= attempts

        wait_for(has_status, f"{job} to be {status}")


class Build:
    """A folder that holds pmedian.dll and all that it needs."""

    def __init__(self, folder):
        self.folder = folder
        self.command = ["dotnet", str(folder / "pmedian.dll")]

    def run(self, arguments, folder, exit_code=0):
        return run([*self.command, *arguments.split()], folder, exit_code)

    @contextmanager
    def start(self, arguments, folder):
        """Gives the process, and at the end kills it and its children with no warning, as a power cut would."""
        command = [*self.command, *arguments.split()]
        with tempfile.TemporaryFile() as log, subprocess.Popen(
            command, cwd=folder, stdout=subprocess.PIPE, stderr=log, text=True, start_new_session=True
        ) as process:
            try:
                yield process
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
                else:
                    log.seek(0)
                    print(log.read().decode())

    @contextmanager
    def serve(self, arguments, folder):
        with self.start(f"serve --port 0 {arguments}", folder) as process:
            greeting = process.stdout.readline()
            assert greeting.startswith("Listening on "), f"The server did not start: {greeting}"
            yield Server(greeting.split()[2].rstrip("/"))


def compile_project(project, output):
    quickly = ["-p:RunAnalyzers=false", "--disable-build-servers", "--verbosity=quiet"]
    run(["dotnet", "build", f"--output={output}", *quickly], project)


def build_release(source, output):
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode != 0:
        raise SystemExit(
            f"The release's commit {RELEASE} is not in the git history of {ROOT}, so its promises can't be checked. "
            "Use a full clone, or run: git fetch --unshallow"
        )
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(source)
    compile_project(source / "src" / "SpatialPMedian.Cli", output)
    return Build(output)


def todays_build():
    folder = ROOT / "src" / "SpatialPMedian.Cli" / "bin" / "Debug" / "net10.0"
    if not (folder / "pmedian.dll").exists():
        raise SystemExit("Today's program has not been built. Run: dotnet build")
    return Build(folder)


@contextmanager
def postgresql():
    """Gives the address of a new cluster, which listens only on a socket in its own folder."""
    tools = max(Path("/usr/lib/postgresql").glob("*/bin"))
    # PostgreSQL refuses to run as root.
    as_owner = ["runuser", "-u", "postgres", "--"] if os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(prefix="pmedian-pg-") as folder:
        if as_owner:
            run(["chown", "postgres", folder], folder)
        run([*as_owner, tools / "initdb", "-D", "data", "-U", "planner", "-A", "trust", "--no-sync"], folder)
        control = [*as_owner, tools / "pg_ctl", "-D", "data", "-w", "-t", str(PATIENCE_SECONDS), "-l", "log"]
        run([*control, "-o", f"-h '' -k {folder} -c fsync=off", "start"], folder)
        try:
            yield f"Host={folder};Username=planner;Database=postgres"
        finally:
            run([*control, "-m", "immediate", "stop"], folder)
