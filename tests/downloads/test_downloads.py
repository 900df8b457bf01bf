"""Uses the downloads as a new user would: the Linux one with no .NET to be found, and the Windows one under Wine.

Build them with tools/build_release.py first, and give Wine a display, as xvfb-run does: it needs one for a console.
Wine is not Windows, but it has its paths, its cmd.exe and its file locks.
"""
import contextlib
import json
import os
import re
import shutil
import sqlite3
import struct
import subprocess
import tempfile
import time
import unittest
import urllib.request
import zipfile
from pathlib import Path

ARTIFACTS = Path(__file__).resolve().parents[2] / "artifacts"
SCRATCH = Path(tempfile.mkdtemp(prefix="pmedian-downloads-"))
DRIVE_C = SCRATCH / "wine" / "drive_c"
WINDOWS_FOLDER = "Fire&Rescue é (2026)"
WINDOWS = DRIVE_C / WINDOWS_FOLDER
LINUX = SCRATCH / "linux"
WINE = {**os.environ, "WINEPREFIX": str(SCRATCH / "wine"), "WINEDEBUG": "-all", "LANG": "C.UTF-8"}
NO_DOTNET = {"HOME": str(SCRATCH), "PATH": str(SCRATCH / "bin")}
MAIN_JOB = ["solve", "data/ny8.shp", "-p", "10"]


def setUpModule():
    subprocess.run(["wineboot", "-i"], env=WINE, stdin=subprocess.DEVNULL, capture_output=True, check=True)
    WINDOWS.mkdir()
    # unzip, unlike Python's module, keeps the mark that a file may be run, so the test does not set it.
    subprocess.run(["unzip", "-q", ARTIFACTS / "pmedian-win-x64.zip", "-d", WINDOWS], check=True)
    subprocess.run(["unzip", "-q", ARTIFACTS / "pmedian-linux-x64.zip", "-d", LINUX], check=True)


def tearDownModule():
    subprocess.run(["wineserver", "-k", "-w"], env=WINE, check=False)
    shutil.rmtree(SCRATCH)


def run(command, folder, environment, exit_code=0, typed=""):
    # Through files, since Wine's own background programs would hold a pipe open.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        ran = subprocess.run(
            command, cwd=folder, env=environment, input=typed.encode(), stdout=output, stderr=errors, timeout=600
        )
        output.seek(0)
        errors.seek(0)
        printed, said = output.read().decode(errors="replace"), errors.read().decode(errors="replace")
    assert ran.returncode == exit_code, f"{command} gave {ran.returncode}: {said}{printed}"
    return printed + said


def on_windows(*arguments, exit_code=0):
    return run(["wine", "pmedian.exe", *arguments], WINDOWS, WINE, exit_code)


def on_linux(*arguments, exit_code=0):
    return run(["./pmedian", *arguments], LINUX, NO_DOTNET, exit_code)


def results(folder):
    """Every file but the summary, which holds the seconds taken."""
    return {file.name: file.read_bytes() for file in folder.iterdir() if file.name != "summary.json"}


def read_json(path):
    return json.loads(path.read_text(encoding="utf-8"))


def wait_for(find, what):
    """The limit only turns a hang into a failure."""
    for _ in range(3000):
        if found := find():
            return found
        time.sleep(0.1)
    raise AssertionError(f"Gave up waiting for {what}.")


def solve_sample_at(address, sample):
    request = urllib.request.Request(
        f"{address.rstrip('/')}/processes/solve/execution",
        json.dumps({"inputs": {"areas": read_json(sample), "stations": 10}, "outputs": {"summary": {}}}).encode(),
        {"Content-Type": "application/json"},
    )
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=300) as response:
        return json.load(response)


class WindowsTests(unittest.TestCase):
    def test_the_main_job_gives_the_same_bytes_as_on_linux(self):
        on_windows(*MAIN_JOB, "-o", "main")
        on_linux(*MAIN_JOB, "-o", "main")
        theirs, ours = results(WINDOWS / "main"), results(LINUX / "main")
        self.assertIn("stations.geojson", ours)
        self.assertEqual(sorted(ours), sorted(theirs))
        self.assertEqual([], [name for name in ours if ours[name] != theirs[name]])

    def test_a_drive_letter_backslashes_spaces_an_ampersand_and_accents_and_then_a_rerun(self):
        folder = f"C:\\{WINDOWS_FOLDER}"
        today = ["--existing", f"{folder}\\data\\ny8-stations.csv", "--add", "1"]
        on_windows("solve", f"{folder}\\data\\ny8.shp", *today, "-o", f"{folder}\\résultats & co\\plan 1")
        first = WINDOWS / "résultats & co" / "plan 1"
        self.assertEqual("../../data/ny8.shp", read_json(first / "summary.json")["scenario"]["areas"])
        before = results(first)

        on_windows("solve", "--scenario", "résultats & co\\plan 1\\summary.json", "-o", "résultats & co\\plan 1")
        self.assertEqual(before, results(first))

    def test_a_geopackage_is_written_over_an_earlier_one_and_read(self):
        for count in ("3", "4"):
            on_windows("solve", "data\\ny8.shp", "-p", count, "--format", "gpkg", "-o", "packed")
        with contextlib.closing(sqlite3.connect(WINDOWS / "packed" / "plan.gpkg")) as package:
            self.assertEqual((4,), package.execute("select count(*) from stations").fetchone())

        stations = ["--existing", "packed\\plan.gpkg", "--existing-layer", "stations"]
        on_windows("evaluate", "data\\ny8.shp", *stations, "-o", "unpacked")
        self.assertEqual(4, read_json(WINDOWS / "unpacked" / "summary.json")["station_count"])

    def test_a_batch_takes_a_wildcard(self):
        (WINDOWS / "councils").mkdir()
        for name in ("north", "südost"):
            shutil.copy(WINDOWS / "data" / "ny8.geojson", WINDOWS / "councils" / f"{name}.geojson")
        self.assertIn("2 done, 0 failed", on_windows("batch", "councils\\*.geojson", "-p", "3", "-o", "all"))
        self.assertTrue((WINDOWS / "all" / "südost" / "report.html").exists())

    def test_a_printed_command_can_be_pasted_into_cmd(self):
        for number, name in enumerate(["wards & parishes.geojson", "a$b,c^d.geojson"]):
            shutil.copy(WINDOWS / "data" / "ny8.geojson", WINDOWS / name)
            command = re.search(r"Try:\s+(.*)", on_windows("inspect", name)).group(1).strip()
            run(["wine", "cmd"], WINDOWS, WINE, typed=f"{command} -o pasted{number}\r\nexit\r\n")
            self.assertEqual(f"../{name}", read_json(WINDOWS / f"pasted{number}" / "summary.json")["scenario"]["areas"])

    def test_the_service_runs_a_job(self):
        log = SCRATCH / "serve.log"
        with log.open("wb") as output:
            command = ["wine", "pmedian.exe", "serve", "--port", "0"]
            server = subprocess.Popen(
                command, cwd=WINDOWS, env=WINE, stdin=subprocess.DEVNULL, stdout=output, stderr=output
            )
        self.addCleanup(server.wait)
        self.addCleanup(server.kill)
        address = wait_for(lambda: re.search(r"Listening on (\S+)\s", log.read_text()), "the server").group(1)
        self.assertAlmostEqual(13.608, solve_sample_at(address, WINDOWS / "data" / "ny8.geojson")["mean_minutes"], 2)

    def test_with_no_arguments_a_script_gets_the_help(self):
        self.assertIn("Name a command", on_windows(exit_code=2))

    def test_a_double_click_serves_the_page(self):
        # Like Explorer, start gives the program a console of its own. There is no browser for it to open here.
        no_browser = {**WINE, "WINEDLLOVERRIDES": "winebrowser.exe=d"}
        run(["wine", "start", "pmedian.exe"], WINDOWS, no_browser)
        (file,) = wait_for(lambda: list(DRIVE_C.glob("users/*/AppData/Local/SpatialPMedian/address.txt")), "the page")
        address = wait_for(file.read_text, "its address")
        self.assertRegex(address, r"^http://127\.0\.0\.1:\d+$")
        self.assertEqual(10, solve_sample_at(address, WINDOWS / "data" / "ny8.geojson")["station_count"])


class LinuxTests(unittest.TestCase):
    def test_a_double_click_opens_the_page_and_a_second_one_opens_the_same(self):
        opened = SCRATCH / "opened.txt"
        opened.write_text("")
        browser = SCRATCH / "bin" / "xdg-open"
        browser.parent.mkdir()
        browser.write_text(f'#!/bin/sh\necho "$1" >>"{opened}"\n')
        browser.chmod(0o755)

        def click():
            quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            return subprocess.Popen([LINUX / "pmedian"], env={**NO_DOTNET, "DISPLAY": ":99"}, **quiet)

        first = click()
        self.addCleanup(first.wait)
        self.addCleanup(first.terminate)
        (address,) = wait_for(lambda: opened.read_text().split(), "the browser")
        self.assertEqual(10, solve_sample_at(address, LINUX / "data" / "ny8.geojson")["station_count"])

        self.assertEqual(0, click().wait(300))
        wait_for(lambda: opened.read_text().split() == [address, address], "the browser again")

    def test_with_no_arguments_a_script_gets_the_help(self):
        self.assertIn("Name a command", on_linux(exit_code=2))


class ZipTests(unittest.TestCase):
    def test_the_plugins_zip_alone_gives_a_styled_plan_in_qgis(self):
        home = SCRATCH / "planner"
        plugins = home / ".local/share/QGIS/QGIS3/profiles/default/python/plugins"
        # This is how QGIS unpacks a plugin, and it loses the mark that a file may be run.
        zipfile.ZipFile(ARTIFACTS / "spatial_pmedian-linux-x64.zip").extractall(plugins)
        qgis = {"HOME": str(home), "PATH": str(SCRATCH / "bin"), "QT_QPA_PLATFORM": "offscreen", "PYTHONHOME": "/usr"}
        program = shutil.which("qgis_process.bin") or shutil.which("qgis_process")

        run([program, "plugins", "enable", "spatial_pmedian"], home, qgis)
        values = [f"AREAS={LINUX}/data/ny8.shp", "STATIONS=10", f"OUTPUT={home}/plan"]
        run([program, "run", "pmedian:locate", "--", *values], home, qgis)

        self.assertAlmostEqual(13.608, read_json(home / "plan" / "summary.json")["mean_minutes"], 2)
        self.assertTrue((home / "plan" / "stations.qml").exists())

    def test_each_plugin_holds_its_platforms_program_and_the_licences(self):
        marks = {"win-x64": b"MZ", "linux-x64": b"\x7fELF", "osx-arm64": b"\xcf\xfa\xed\xfe"}
        for platform, mark in marks.items():
            with zipfile.ZipFile(ARTIFACTS / f"spatial_pmedian-{platform}.zip") as plugin:
                name = "pmedian.exe" if platform == "win-x64" else "pmedian"
                self.assertEqual(mark, plugin.open(f"spatial_pmedian/bin/{name}").read(len(mark)))
                index = plugin.read("spatial_pmedian/bin/licences/INDEX.txt").decode()
                for library in ("NetTopologySuite", "Hangfire.Core", f"Microsoft.NETCore.App.Runtime.{platform}"):
                    self.assertIn(library.lower(), index.lower())

    def test_the_macos_program_is_signed_as_apple_silicon_demands(self):
        code_signature = 0x1D
        with zipfile.ZipFile(ARTIFACTS / "pmedian-osx-arm64.zip") as download:
            header = download.open("pmedian").read(65536)
        (count,) = struct.unpack_from("<I", header, 16)
        at, commands = 32, []
        for _ in range(count):
            command, size = struct.unpack_from("<II", header, at)
            commands.append(command)
            at += size
        self.assertIn(code_signature, commands)


if __name__ == "__main__":
    unittest.main()
