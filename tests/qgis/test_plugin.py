"""Installs the plugin's zip into a clean QGIS profile and uses it there.

Arguments: a scratch folder, and the folder that holds pmedian.
"""
import configparser
import json
import os
import re
import subprocess
import sys
import unittest
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRATCH, PROGRAMS = map(Path, sys.argv[1:3])
PLUGINS = SCRATCH / "profile" / "profiles" / "default" / "python" / "plugins"
os.environ.update(
    QT_QPA_PLATFORM="offscreen",
    QGIS_CUSTOM_CONFIG_PATH=str(SCRATCH / "profile"),
    HOME=str(SCRATCH),
    XDG_RUNTIME_DIR=str(SCRATCH),
    TMPDIR=str(SCRATCH),
    XDG_DATA_HOME=str(SCRATCH / "share"),
    XDG_CONFIG_HOME=str(SCRATCH / "config"),
    PATH=f"{PROGRAMS}:/usr/bin:{os.environ['PATH']}",
)
TRACTS, STATIONS = str(ROOT / "data" / "ny8.shp"), str(ROOT / "data" / "ny8-stations.csv")
FIELDS = {"ID": "id", "NAME": "name", "DEMAND": "population"}


def start_qgis():
    from qgis import core, utils

    application = core.QgsApplication([], False)
    application.initQgis()
    subprocess.run([sys.executable, ROOT / "tools" / "build_plugin.py", SCRATCH], check=True, capture_output=True)
    zipfile.ZipFile(SCRATCH / "spatial_pmedian.zip").extractall(PLUGINS)
    utils.plugin_paths = [str(PLUGINS), str(Path(application.pkgDataPath()) / "python" / "plugins")]
    sys.path += utils.plugin_paths
    import processing

    processing.core.Processing.Processing.initialize()
    utils.updateAvailablePlugins()
    assert utils.loadPlugin("spatial_pmedian") and utils.startProcessingPlugin("spatial_pmedian")
    return application, core, processing


APPLICATION, core, processing = start_qgis()


def command_line(verb, folder, *arguments):
    fields = ["--id", "id", "--name", "name", "--demand", "population"]
    subprocess.run(
        ["pmedian", verb, TRACTS, *fields, "-o", SCRATCH / folder, *arguments], check=True, capture_output=True
    )
    return SCRATCH / folder


def run(algorithm, folder, feedback=None, **values):
    return processing.run(
        f"pmedian:{algorithm}",
        {"AREAS": TRACTS, **FIELDS, "OUTPUT": str(SCRATCH / folder), **values},
        feedback=feedback,
    )


def existing():
    return core.QgsVectorLayer(
        f"file://{STATIONS}?xField=longitude&yField=latitude&crs=EPSG:4326", "stations", "delimitedtext"
    )


class Listener(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.warnings = []

    def pushWarning(self, text):
        self.warnings.append(text)


class PluginTests(unittest.TestCase):
    def assert_same(self, results, folder, *names):
        for name in names:
            self.assertEqual((folder / name).read_bytes(), (Path(results["OUTPUT"]) / name).read_bytes(), name)

    def test_locate_equals_the_command_line_and_shows_progress_and_warnings(self):
        listener = Listener()
        results = run("locate", "locate", listener, STATIONS=7, TURNOUT=1.5, OBJECTIVE=1, TARGET=20)
        expected = command_line(
            "solve", "locate-cli", "-p", "7", "--turnout", "1.5", "--objective", "coverage", "--target", "20"
        )
        self.assert_same(results, expected, "stations.geojson", "assignments.geojson", "service_areas.geojson")
        self.assertIn("repaired-geometry", "".join(listener.warnings))
        self.assertGreaterEqual(listener.progress(), 90)

    def test_evaluate_and_sweep_equal_the_command_line(self):
        self.assert_same(
            run("evaluate", "today", EXISTING=existing()),
            command_line("evaluate", "today-cli", "--existing", STATIONS),
            "assignments.geojson",
        )
        self.assert_same(
            run("sweep", "sweep", COUNTS="2..4"),
            command_line("sweep", "sweep-cli", "-p", "2..4"),
            "sweep.csv",
            "p3/stations.geojson",
        )

    def test_fleet_equals_the_command_line_and_its_layers_open_styled(self):
        results = run(
            "fleet", "fleet", EXISTING=existing(), CALLS_PER_DAY=9, JOB_MINUTES=30, VEHICLES="3", SIMULATED_CALLS=10000
        )
        calls = ["--calls-per-day", "9", "--job-minutes", "30", "--simulated-calls", "10000"]
        expected = command_line("fleet", "fleet-cli", "--existing", STATIONS, "--vehicles", "3", *calls)
        self.assert_same(results, expected, "fleet_stations.geojson", "fleet_areas.geojson")
        for output, field in [("FLEET_STATIONS_LAYER", "vehicles"), ("FLEET_AREAS_LAYER", "late_percent")]:
            layer = core.QgsVectorLayer(results[output], output)
            self.assertEqual(field, layer.renderer().classAttribute())

    def test_a_selection_of_a_memory_layer_is_solved_and_loaded_styled(self):
        layer = core.QgsVectorLayer(TRACTS, "tracts").materialize(core.QgsFeatureRequest())
        project = core.QgsProject.instance()
        project.addMapLayer(layer)
        layer.selectByExpression("id LIKE '36109%'")
        selection = core.QgsProcessingFeatureSourceDefinition(layer.id(), True)
        processing.runAndLoadResults(
            "pmedian:locate", {"AREAS": selection, **FIELDS, "STATIONS": 2, "OUTPUT": str(SCRATCH / "selection")}
        )
        self.assertEqual(
            layer.selectedFeatureCount(), project.mapLayersByName("Minutes to each area")[0].featureCount()
        )
        self.assertTrue(project.mapLayersByName("Stations")[0].labelsEnabled())
        project.clear()

    def test_a_bad_field_gives_our_message(self):
        with self.assertRaisesRegex(core.QgsProcessingException, r'no field "folk" \(--demand\).*population'):
            run("locate", "bad", STATIONS=3, DEMAND="folk")

    def test_a_cancelled_run_leaves_no_process(self):
        feedback = core.QgsProcessingFeedback()
        feedback.progressChanged.connect(lambda percent: feedback.cancel() if percent >= 35 else None)
        self.assertEqual({}, run("locate", "cancelled", feedback, STATIONS=4, METHOD=10))
        self.assertEqual(1, subprocess.run(["pgrep", "-f", str(SCRATCH / "cancelled")], capture_output=True).returncode)
        self.assertFalse((SCRATCH / "cancelled" / "summary.json").exists())

    def test_an_unusable_or_old_program_says_how_to_install_it(self):
        old = SCRATCH / "old"
        old.write_text("#!/bin/sh\necho 0.9.0\n")
        old.chmod(0o755)
        config = processing.core.ProcessingConfig.ProcessingConfig
        self.addCleanup(config.setSettingValue, "PMEDIAN_PATH", "")
        for path, fault in ((old, "too old"), (Path(TRACTS), "can't be run")):
            config.setSettingValue("PMEDIAN_PATH", str(path))
            with self.assertRaisesRegex(core.QgsProcessingException, f"{fault}.*dotnet tool"):
                run("locate", "unused", STATIONS=3)

    def test_a_calibration_made_here_gives_the_command_lines_plan(self):
        calls = ROOT / "data" / "ny8-calls.csv"
        layer = core.QgsVectorLayer(
            f"file://{calls}?xField=longitude&yField=latitude&crs=EPSG:4326", "calls", "delimitedtext"
        )
        clock = {"INCIDENTS_START": "dispatched", "INCIDENTS_ARRIVED": "on_scene"}
        values = {"EXISTING": existing(), "INCIDENTS": layer, "OUTPUT": str(SCRATCH / "fit"), **clock}
        processing.run("pmedian:calibrate", values)
        calibration = SCRATCH / "fit" / "calibration.json"

        results = run("locate", "calibrated", STATIONS=3, CALIBRATION=str(calibration))

        self.assertEqual(1171, json.loads(calibration.read_text())["records"]["used"])
        expected = command_line("solve", "calibrated-cli", "-p", "3", "--calibration", calibration)
        self.assert_same(results, expected, "assignments.csv")

    def test_every_parameter_has_help_and_is_an_option_of_its_command(self):
        from spatial_pmedian import algorithms, options

        for algorithm in (algorithms.Locate, algorithms.Evaluate, algorithms.Sweep, algorithms.Calibrate):
            usage = subprocess.run(["pmedian", algorithm.verb, "--help"], capture_output=True, text=True).stdout
            for option in algorithm.takes[1:]:
                self.assertIn(options.ALIASES.get(option.name, option.name), re.findall(r"--([a-z-]+)", usage))
                self.assertTrue(option.parameter(False).help())
                if option.kind == "choice":
                    self.assertIn(
                        "|".join(sorted(option.of)),
                        ["|".join(sorted(found.split("|"))) for found in re.findall(r"\w+\|[\w|]+", usage)],
                    )

    def test_qgis_process_runs_it(self):
        plugins = SCRATCH / "share" / "QGIS" / "QGIS3" / "profiles" / "default" / "python" / "plugins"
        zipfile.ZipFile(SCRATCH / "spatial_pmedian.zip").extractall(plugins)
        program = "qgis_process.bin" if Path("/usr/bin/qgis_process.bin").exists() else "qgis_process"
        subprocess.run([program, "plugins", "enable", "spatial_pmedian"], check=True, capture_output=True)
        values = [f"AREAS={TRACTS}", "STATIONS=3", f"OUTPUT={SCRATCH}/process"]
        subprocess.run([program, "run", "pmedian:locate", "--", *values], check=True, capture_output=True)
        self.assertEqual(3, json.loads((SCRATCH / "process" / "summary.json").read_text())["station_count"])

    def test_the_zip_has_what_the_plugin_repository_asks_for(self):
        metadata = configparser.ConfigParser()
        metadata.read(PLUGINS / "spatial_pmedian" / "metadata.txt")
        self.assertLessEqual(
            {"name", "qgisminimumversion", "description", "about", "version", "author", "email", "repository"},
            set(metadata["general"]),
        )
        self.assertEqual(
            subprocess.run(["pmedian", "--version"], capture_output=True, text=True).stdout.strip(),
            metadata["general"]["version"],
        )
        self.assertIn("spatial_pmedian/LICENSE", zipfile.ZipFile(SCRATCH / "spatial_pmedian.zip").namelist())

    def test_every_layer_opens_styled_in_both_formats_and_every_feature_has_a_symbol(self):
        kinds = {
            "stations": "categorized",
            "closed_stations": "categorized",
            "service_areas": "categorized",
            "links": "categorized",
            "assignments": "graduated",
            "allocations": "single",
            "zones": "single",
            "alternatives": "graduated",
            "alternative_ground": "graduated",
        }
        for form in ("geojson", "gpkg"):
            question = ["--existing", STATIONS, "--move", "1", "--zone", "name"]
            folder = command_line("solve", form, *question, "--format", form)
            for name, kind in kinds.items():
                layer = core.QgsVectorLayer(
                    f"{folder}/{name}.geojson" if form == "geojson" else f"{folder}/plan.gpkg|layername={name}", name
                )
                renderer, context = layer.renderer().clone(), core.QgsRenderContext()
                is_labelled = name in ("stations", "closed_stations", "zones", "alternatives")
                self.assertEqual((f"{kind}Symbol", is_labelled), (renderer.type(), layer.labelsEnabled()), name)
                renderer.startRender(context, layer.fields())
                symbols = [renderer.symbolForFeature(feature, context) for feature in layer.getFeatures()]
                self.assertTrue(symbols and all(symbols), name)
                if name == "allocations":
                    self.assertEqual("#444444", symbols[0].color().name())
                renderer.stopRender(context)


if __name__ == "__main__":
    outcome = unittest.main(argv=sys.argv[:1], exit=False).result
    sys.stderr.flush()
    # QGIS may crash while Python tears its objects down, after every test has been judged.
    os._exit(0 if outcome.wasSuccessful() else 1)
