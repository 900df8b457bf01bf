"""Holds the two promises of docs/architecture.md against the real release, built from the project's history.

Run `dotnet build` first. Both builds do the same work, and the release's results are what is expected.
"""
import json
import re
import shutil
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import builds
import shapes

TEMPORARY = tempfile.TemporaryDirectory(prefix="pmedian-release-")
SCRATCH = Path(TEMPORARY.name)
SOURCE = SCRATCH / "source"
TODAY = "data/ny8.shp --existing data/ny8-stations.csv"

FILES = {
    "five.txt": "0 82 37 51 100\n67 0 78 93 97\n74 18 0 20 49\n20 87 27 0 66\n62 37 51 87 0\n",
    "points.csv": "id,lon,lat,people\na,-2.30,53.40,5\nb,-2.31,53.42,1\nc,-2.25,53.45,9\nd,-2.20,53.41,3\n",
    "links.csv": "from_id,to_id,minutes\n36007000100,36007000200,closed\n36011990100,36067011401,25\n",
    "broken.geojson": '{"type": "FeatureCollection", "features": [',
}

# Each is run with -o, in a folder of its name.
WRITERS = {
    "plain": ("solve data/ny8.shp -p 10 --links links.csv --turnout 1 --within-area", 0),
    "moved": (f"solve {TODAY} --candidates data/ny8-sites.csv --move 1 --keep S6 --turnout-field turnout", 0),
    "closed": (f"solve {TODAY} -p 5 --format gpkg", 0),
    "covered": (f"solve {TODAY} --add 1 --objective coverage --target 15", 0),
    "points": ("solve points.csv --demand people -p 2 --capacity 10", 0),
    "unproved": ("solve points.csv --equal-demand -p 2 --method rrh --speed 30", 0),
    "today": (f"evaluate {TODAY}", 0),
    "sweep": (f"sweep {TODAY} -p 6..7", 0),
    "limited": ("sweep points.csv --demand people -p 1..4 --max-minutes 5", 0),
    "compare": ("compare points.csv --demand people -p 2 --max-minutes 60", 0),
    "matrix": ("matrix points.csv", 0),
    "batch": ("batch data/ny8.geojson broken.geojson -p 2", 4),
    "experiment": ("experiment five.txt --input-format matrix", 0),
}

PRINTERS = [
    "inspect data/ny8.shp",
    "inspect data/ny8-stations.csv",
    "instance five.txt --input-format matrix -p 2",
]

FIGURES = ["objective_value", "mean_minutes", "p90_minutes", "max_minutes", "within_target_percent", "total_demand"]


def setUpModule():
    global OLD, NEW, PRINTED
    unittest.addModuleCleanup(TEMPORARY.cleanup)
    NEW = builds.todays_build()
    OLD = builds.build_release(SOURCE, SCRATCH / "release")

    shutil.copytree(SOURCE / "data", SCRATCH / "data")
    for name, text in FILES.items():
        (SCRATCH / name).write_text(text)
    PRINTED = on_both(write_everything)


def on_both(work):
    """What the work gives for the release, and then for today's build. It is told the build and a name for it."""
    with ThreadPoolExecutor() as pool:
        return list(pool.map(work, [OLD, NEW], ["old", "new"]))


def write_everything(build, side):
    return {
        name: build.run(f"{command} --json -o {side}/{name}", SCRATCH, exit_code)
        for name, (command, exit_code) in WRITERS.items()
    }


def read_json(path):
    return json.loads((SCRATCH / path).read_text())


def sample_inputs(**others):
    return {"areas": {"value": read_json("data/ny8.geojson")}, **others}


class Promise(unittest.TestCase):
    maxDiff = None

    def assert_kept(self, released, today):
        self.assertTrue(released)
        self.assertEqual([], sorted(released - today), "The release had these, and today's build has not.")

    def assert_same_plan(self, released, today):
        self.assertEqual(released["stations"], today["stations"])
        for figure in FIGURES:
            self.assertAlmostEqual(released[figure], today[figure], delta=1e-6 * released[figure], msg=figure)


class ProgramsKeepWorking(Promise):
    def test_every_command_and_option_is_still_there(self):
        commands = re.findall(r"(?m)^  ([a-z]+) ", OLD.run("--help", SCRATCH))
        self.assertEqual(11, len(commands))
        for command in commands:
            with self.subTest(command):
                self.assert_kept(*on_both(lambda build, _: shapes.of_help(build.run(f"{command} --help", SCRATCH))))

    def test_every_file_key_and_column_is_still_written(self):
        for name in WRITERS:
            with self.subTest(name):
                self.assert_kept(*(shapes.of_folder(SCRATCH / side / name) for side in ("old", "new")))
                self.assert_kept(*(shapes.of_json(json.loads(printed[name]), "stdout") for printed in PRINTED))

    def test_every_key_is_still_printed(self):
        for command in PRINTERS:
            with self.subTest(command):
                printed = on_both(lambda build, _: build.run(f"{command} --json", SCRATCH))
                self.assert_kept(*(shapes.of_json(json.loads(text), "stdout") for text in printed))

    def test_refusals_keep_their_exit_codes(self):
        refusals = {
            "solve points.csv --demand nobody -p 1": 2,
            "solve points.csv --no-such-option": 2,
            "solve data/ny8.shp -p 1 --strict": 2,
            "solve points.csv --demand people -p 1 --max-minutes 1": 3,
        }
        for command, exit_code in refusals.items():
            with self.subTest(command):
                on_both(lambda build, side: build.run(f"{command} -o {side}/refused", SCRATCH, exit_code))

    def test_every_route_still_gives_all_that_it_gave(self):
        self.assert_kept(*on_both(shape_of_service))

    def test_every_public_member_is_still_shipped(self):
        """The build holds the code to these files, and this holds the files to the release's."""

        def members(root, pattern):
            return {line for file in root.glob(pattern) for line in file.read_text().splitlines()}

        unshipped = members(builds.ROOT, "src/*/PublicAPI.Unshipped.txt")
        removed = {line.removeprefix("*REMOVED*") for line in unshipped if line.startswith("*REMOVED*")}
        shipped = "src/*/PublicAPI.Shipped.txt"
        self.assert_kept(members(SOURCE, shipped), members(builds.ROOT, shipped) - removed)

    def test_a_program_compiled_against_the_release_runs_on_todays_library(self):
        program = compile_users_program()

        def run_on(build, side):
            # Only the program's own file is taken. The libraries beside it are the build's.
            home = shutil.copytree(build.folder, SCRATCH / f"{side}-program")
            shutil.copy(program, home)
            host = ["--depsfile", home / "pmedian.deps.json", "--runtimeconfig", home / "pmedian.runtimeconfig.json"]
            return builds.run(["dotnet", "exec", *host, home / program.name, f"{side}/library"], SCRATCH)

        released, today = on_both(run_on)

        self.assertIn("Mean 20.72 to 18.60, proved: True", released)
        self.assertEqual(released, today)
        self.assertEqual(NEW.run("--version", SCRATCH).strip(), read_json("new/library/summary.json")["version"])
        self.assertNotEqual(*(read_json(f"{side}/library/summary.json")["version"] for side in ("old", "new")))


def compile_users_program():
    project = SCRATCH / "program"
    project.mkdir()
    shutil.copy(Path(__file__).with_name("Program.cs"), project)
    (project / "Program.csproj").write_text(
        f"""<Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup>
          <ItemGroup><Reference Include="{OLD.folder / 'SpatialPMedian.dll'}" /></ItemGroup>
        </Project>"""
    )
    builds.compile_project(project, project / "compiled")
    return project / "compiled" / "Program.dll"


def shape_of_service(build, side):
    stations = {"value": (SCRATCH / "data/ny8-stations.csv").read_text()}
    requests = {
        "solve": sample_inputs(existing=stations, move=1),
        "evaluate": sample_inputs(existing=stations),
        "sweep": sample_inputs(stations="1..2"),
        "inspect": sample_inputs(),
    }
    answers = {}
    with build.serve(f"--data {side}-routes.db", SCRATCH) as server:
        for process, inputs in requests.items():
            job = server.submit(process, inputs)
            server.wait_until(job, "successful")
            answers[f"processes/{process}"] = server.ask(f"processes/{process}")
            for part in ("", "/results", "/archive", "/files/summary.json", "/files/report.html"):
                answers[f"{process} job{part}"] = server.ask(job + part)

        one = {"inputs": sample_inputs(stations=1)}
        answers["at once"] = server.execute("solve", one)
        answers["one output"] = server.execute("solve", {**one, "outputs": {"stations": {}}})
        answers["links"] = server.execute("solve", {**one, "outputs": {"stations": {"transmissionMode": "reference"}}})
        answers["later"] = server.execute("solve", one, {"Prefer": "respond-async"})
        answers["bad input"] = server.execute("solve", {"inputs": sample_inputs(stations=1, demand="nobody")})
        answers["no plan"] = server.execute("solve", {"inputs": sample_inputs(stations=1, max_minutes=1)})
        server.wait_until(f"jobs/{answers['later'].json()['jobID']}", "successful")

        paths = "?f=json ?f=html page.js health api conformance processes processes/none jobs/none hangfire"
        lists = "jobs?limit=100 jobs?limit=1&offset=1 jobs?status=failed&processID=solve jobs?limit=none"
        for path in f"{paths} {lists}".split():
            answers[path] = server.ask(path)
        answers["dismissed"] = server.ask(job, "DELETE")
    return set().union(*(shapes.of_answer(answer, name) for name, answer in answers.items()))


class StoredWorkOpens(Promise):
    def test_each_summary_runs_again_to_the_same_plan(self):
        summaries = [file for name in WRITERS for file in (SCRATCH / "old" / name).rglob("summary.json")]
        self.assertGreaterEqual(len(summaries), 10)
        for summary in summaries:
            with self.subTest(summary):
                released = read_json(summary)
                again = json.loads(NEW.run(f"solve --scenario {summary} --json -o again", SCRATCH))
                self.assert_same_plan(released, again)
                self.assert_kept(*(shapes.of_json(run["scenario"], "scenario") for run in (released, again)))

    def test_every_key_of_a_scenario_file_is_still_known(self):
        schemas = [read_json(root / "docs/scenario.schema.json") for root in (SOURCE, builds.ROOT)]
        self.assert_kept(*(shapes.of_json(schema, "schema") for schema in schemas))

    def test_a_run_replaces_the_releases_results_and_nothing_else(self):
        folder = shutil.copytree(SCRATCH / "old/moved", SCRATCH / "reused")
        (folder / "notes.txt").write_text("Mine")

        NEW.run(f"{WRITERS['closed'][0]} -o reused", SCRATCH)

        fresh = {file.name for file in (SCRATCH / "new/closed").iterdir()}
        self.assertEqual(fresh | {"notes.txt"}, {file.name for file in folder.iterdir()})

    def test_a_batch_that_was_killed_goes_on_to_the_end(self):
        batch = "batch data/ny8.shp --by name -p 1 --threads 1 -o"
        with OLD.start(f"{batch} killed", SCRATCH):
            builds.wait_for(lambda: list(SCRATCH.glob("killed/*/job.json")), "the first job")
        self.assertFalse((SCRATCH / "killed/batch.json").exists())

        on_both(lambda build, side: build.run(f"{batch} {'whole' if build is OLD else 'killed'}", SCRATCH))

        summaries = list(SCRATCH.glob("whole/*/summary.json"))
        self.assertGreater(len(summaries), 50)
        for summary in summaries:
            self.assert_same_plan(read_json(summary), read_json(f"killed/{summary.parent.name}/summary.json"))
        self.assert_kept(shapes.of_folder(SCRATCH / "whole"), shapes.of_folder(SCRATCH / "killed"))

    def test_a_sqlite_file_keeps_its_finished_jobs_and_runs_the_rest(self):
        self.check_database("--data upgraded.db")

    def test_a_postgresql_database_keeps_its_finished_jobs_and_runs_the_rest(self):
        with builds.postgresql() as address:
            self.check_database(f"--database {address}")

    def check_database(self, database):
        with OLD.serve(f"{database} --threads 1", SCRATCH) as server:
            done = server.submit("solve", sample_inputs(stations=3))
            failed = server.submit("solve", sample_inputs(stations=3, demand="nobody"))
            server.wait_until(done, "successful")
            server.wait_until(failed, "failed")
            # Hundreds of proofs under capacities would take hours, so this one is still running when it is killed.
            endless = server.submit("sweep", sample_inputs(stations="11..250", capacity=100_000, method="exact"))
            server.wait_until(endless, "running")
            waiting = server.submit("solve", sample_inputs(stations=3))

            records = {job: without_links(server.ask(job)) for job in (done, failed)}
            archive = server.ask(f"{done}/archive").body
            results = server.ask(f"{done}/results").json()
            plan = server.ask(f"{done}/files/summary.json").json()

        with NEW.serve(f"{database} --threads 2", SCRATCH) as server:
            for job, record in records.items():
                self.assertLessEqual(record.items(), without_links(server.ask(job)).items())
            self.assertEqual(archive, server.ask(f"{done}/archive").body)
            self.assertEqual(results, server.ask(f"{done}/results").json())
            self.assertEqual(400, server.ask(f"{failed}/results").status)

            server.wait_until(waiting, "successful")
            self.assert_same_plan(plan, server.ask(f"{waiting}/files/summary.json").json())
            server.wait_until(endless, "running", attempts=2)
            self.assertEqual("dismissed", server.ask(endless, "DELETE").json()["status"])


def without_links(status):
    """Links hold the server's port, which changes."""
    return {key: value for key, value in status.json().items() if key != "links"}


if __name__ == "__main__":
    unittest.main()
