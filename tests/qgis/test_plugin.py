"""Uses the plugin in a clean QGIS profile. Its arguments are those of clean_profile.py."""
import configparser
import json
import re
import subprocess
import sys
import unittest
import zipfile
from pathlib import Path

from clean_profile import APPLICATION, PLUGINS, ROOT, SCRATCH, core, leave, processing
from qgis.PyQt.QtCore import Qt

TRACTS, STATIONS = str(ROOT / "data" / "ny8.shp"), str(ROOT / "data" / "ny8-stations.csv")
FIELDS = {"ID": "id", "NAME": "name", "DEMAND": "population"}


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


def summary_of(results):
    return json.loads((Path(results["OUTPUT"]) / "summary.json").read_text())


def points(crs, name, places):
    """A layer in memory, whose fields have names that a GeoPackage can't hold. The nth point's geom is n."""
    layer = core.QgsVectorLayer(
        f"Point?crs={crs}&field=geom:integer&field=name:string&field=NAME:string", name, "memory"
    )
    for number, place in enumerate(places, 1):
        feature = core.QgsFeature(layer.fields())
        feature.setAttributes([number, f"ward {number}", f"WARD {number}"])
        feature.setGeometry(core.QgsGeometry.fromPointXY(core.QgsPointXY(*place)))
        layer.dataProvider().addFeature(feature)
    return layer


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

    def test_every_option_of_every_planning_command_is_a_parameter_with_help(self):
        registry = APPLICATION.processingRegistry()
        for verb in ("solve", "evaluate", "sweep", "compare", "matrix", "calibrate", "fleet"):
            algorithm = registry.algorithmById("pmedian:locate" if verb == "solve" else f"pmedian:{verb}")
            offered = re.findall(r"line: --([a-z-]+)", " ".join(one.help() for one in algorithm.parameterDefinitions()))
            usage = subprocess.run(["pmedian", verb, "--help"], capture_output=True, text=True).stdout
            listed = set(
                re.findall(r"--([a-z-]+)", " ".join(re.findall(r"(?m)^  (?:-., )?--\S+|^ +(?:with| {4}) --.*", usage)))
            )
            self.assertEqual(listed - {"out", "format", "json", "quiet", "scenario"}, set(offered) - {"areas"}, verb)

    def test_a_model_saved_with_the_first_release_still_runs(self):
        """Such a model holds a value for every choice and flag, and the other parameters as None."""
        choices = dict.fromkeys("OBJECTIVE METHOD MISSING_DEMAND CONTIGUITY ISLANDS MATRIX_UNIT".split(), 0)
        unset = """ADD DEMAND_PER_STATION EXISTING EXISTING_ID EXISTING_NAME MOVE CANDIDATES CANDIDATES_ID
            CANDIDATES_NAME KEEP MAX_MINUTES GAP TIME_LIMIT SEED
             TARGET SPEED TURNOUT ROADS OSM ROADS_SPEED_FIELD ROADS_ONEWAY_FIELD
            DEMAND_TABLE DEMAND_KEY TABLE_DEMAND DEMAND_WHERE DEMAND_POINTS EXCLUDE CAPACITY CAPACITY_FIELD
            TURNOUT_FIELD SPEED_FIELD SNAP LINKS MATRIX MATRIX_COLUMNS""".split()
        values = {**choices, **dict.fromkeys(unset), "EQUAL_DEMAND": False, "WITHIN_AREA": False, "STATIONS": 2}
        algorithm = APPLICATION.processingRegistry().algorithmById("pmedian:locate")
        self.assertEqual([], [key for key in values if algorithm.parameterDefinition(key) is None])
        self.assertEqual(2, summary_of(run("locate", "model", **values))["station_count"])

    def test_a_second_run_into_a_folder_replaces_the_first_on_a_map_that_can_be_printed(self):
        project = core.QgsProject.instance()
        self.addCleanup(project.clear)
        for count in (7, 5):
            values = {"AREAS": TRACTS, **FIELDS, "EXISTING": existing(), "STATIONS": count, "MOVE": 1}
            processing.runAndLoadResults("pmedian:locate", {**values, "OUTPUT": str(SCRATCH / "twice")})

        from_the_top = project.layerTreeRoot().layerOrder()
        names = ["Closed stations", "Stations", "Service areas", "Minutes to each area"]
        self.assertEqual(names, [layer.name() for layer in from_the_top])
        self.assertEqual(5, len(list(from_the_top[1].getFeatures())))
        self.assertEqual(5, len({area["station_id"] for area in from_the_top[3].getFeatures()}))
        self.assertEqual(Qt.NoBrush, from_the_top[2].renderer().symbol().symbolLayer(0).brushStyle())

    def test_plain_files_are_passed_as_they_are_even_with_numbers_for_headers(self):
        folder = SCRATCH / "Fire&Rescue"
        folder.mkdir()
        (folder / "places.csv").write_text("id,lon,lat,pop\n1,0,51,10\n2,0.1,51,30\n")
        (folder / "times.csv").write_text("id,1,2\n1,0,7\n2,7,0\n")
        times = core.QgsVectorLayer(f"{(folder / 'times.csv').as_uri()}?geomType=none", "times", "delimitedtext")
        values = {"AREAS": str(folder / "places.csv"), "MATRIX": times, "STATIONS": 1, "OUTPUT": str(folder / "plan")}

        summary = summary_of(processing.run("pmedian:locate", values))

        self.assertEqual((["2"], 70), (summary["stations"], summary["objective_value"]))
        self.assertEqual(
            ("../places.csv", "../times.csv"), (summary["scenario"]["areas"], summary["scenario"]["matrix"])
        )

    def test_a_default_that_a_message_asks_for_can_be_stated(self):
        algorithm = APPLICATION.processingRegistry().algorithmById("pmedian:locate")
        units = algorithm.parameterDefinition("ROADS_SPEED_UNIT").options()
        self.assertEqual(["default (kmh)", "mph", "kmh"], units)

    def test_an_export_takes_any_field_names_and_stays_beside_the_results_under_the_layers_name(self):
        layer = points("EPSG:4326", "North/South wards", [(0, 51), (0.1, 51)])
        values = {"AREAS": layer, "DEMAND": "geom", "STATIONS": 1, "OUTPUT": str(SCRATCH / "named")}

        summary = summary_of(processing.run("pmedian:locate", values))

        self.assertEqual(
            (3, "inputs/North_South wards.geojson"), (summary["total_demand"], summary["scenario"]["areas"])
        )
        self.assertIn("North_South wards", (SCRATCH / "named" / "report.html").read_text())
        again = ["pmedian", "solve", "--scenario", SCRATCH / "named" / "summary.json", "-o", SCRATCH / "named-again"]
        subprocess.run(again, check=True, capture_output=True)

    def test_qgis_converts_a_system_that_pmedian_refuses(self):
        wgs84 = core.QgsCoordinateReferenceSystem("EPSG:4326")
        for code in ("EPSG:3413", "EPSG:6933"):
            into = core.QgsCoordinateTransform(
                wgs84, core.QgsCoordinateReferenceSystem(code), core.QgsProject.instance()
            )
            layer = points(code, "Nuuk", [into.transform(-51.7, 64.1), into.transform(-51.6, 64.2)])
            values = {"AREAS": layer, "DEMAND": "geom", "STATIONS": 1, "OUTPUT": str(SCRATCH / code[5:])}
            stations = Path(processing.run("pmedian:locate", values)["STATIONS_LAYER"])
            lon, lat = json.loads(stations.read_text())["features"][0]["geometry"]["coordinates"]
            self.assertEqual((-51.6, 64.2), (round(lon, 5), round(lat, 5)))

    def test_the_script_that_dotnet_installs_on_windows_is_never_run(self):
        from spatial_pmedian import program

        script = SCRATCH / "pmedian.cmd"
        script.write_text('@echo off\r\n"%~dp0.store\\cli\\1.0.0\\pmedian.exe" %*\r\n')
        self.assertEqual(str(SCRATCH / ".store/cli/1.0.0/pmedian.exe"), program.behind_script(str(script)))
        script.write_text("@dotnet pmedian.dll %*\r\n")
        self.assertRaisesRegex(core.QgsProcessingException, "is a script", program.behind_script, str(script))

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
    leave(unittest.main(argv=sys.argv[:1], exit=False).result.wasSuccessful())
