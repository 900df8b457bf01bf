"""The algorithms. Each turns its parameters into one pmedian command."""
import tempfile
from pathlib import Path
from typing import Any, Dict, List, Optional, Set, Tuple

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputHtml,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination,
    QgsProcessingUtils,
)

from . import command, layers, options

Values = Dict[str, Any]

PLAN_LAYERS = [
    ("assignments.geojson", "Minutes to each area", True),
    ("service_areas.geojson", "Service areas", True),
    ("links.geojson", "Links", False),
    ("allocations.geojson", "Allocations", False),
    ("alternative_ground.geojson", "Ground that would do", False),
    ("zones.geojson", "Zones", True),
    ("alternatives.geojson", "Other sites", False),
    ("closed_stations.geojson", "Closed stations", True),
    ("stations.geojson", "Stations", True),
]


class Algorithm(QgsProcessingAlgorithm):
    verb: str
    key: str
    title: str
    about: str
    takes: List[options.Option]
    required: Set[str]
    results: List[Tuple[str, str, bool]] = PLAN_LAYERS
    """Each file, its title and whether it is loaded, from the bottom of the map up."""

    def name(self) -> str:
        return self.key

    def displayName(self) -> str:
        return self.title

    def shortHelpString(self) -> str:
        caveat = "Without a calibration, minutes are modelled driving times, not responses."
        return f"{self.about}\n\n{caveat}"

    def createInstance(self) -> "Algorithm":
        return type(self)()

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        for option in self.takes:
            self.addParameter(option.parameter(option.name in self.required))
        self.addParameter(QgsProcessingParameterBoolean("LOAD", "Load the results, styled", True))
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "Folder for the results"))
        self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        for file, title, _ in self.results:
            self.addOutput(QgsProcessingOutputVectorLayer(output_of(file), title))

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        program = command.find()
        folder = Path(self.parameterAsString(values, "OUTPUT", context)).absolute()
        # The copies stay until QGIS closes, so that the summary's scenario can be run again meanwhile.
        copies = Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder()))
        arguments = [self.verb, f"--out={folder}"]
        for option in self.takes:
            if option.kind != "layer":
                arguments += option.arguments(self, values, context)
            elif values.get(option.key):
                source = self.parameterAsSource(values, option.key, context)
                if source is None:
                    raise QgsProcessingException(self.invalidSourceError(values, option.key))
                path = copies / f"{option.name}.gpkg"
                layers.export(source, path, context, feedback)
                arguments.append(str(path) if option.name == "areas" else f"--{option.name}={path}")
        if feedback.isCanceled() or not command.run(program, arguments, feedback):
            return {}

        outputs: Values = {"OUTPUT": str(folder), "REPORT": str(folder / "report.html")}
        for order, (file, title, is_shown) in enumerate(self.results):
            if (folder / file).exists():
                outputs[output_of(file)] = str(folder / file)
                if is_shown and context.project() and self.parameterAsBoolean(values, "LOAD", context):
                    layers.load(folder / file, title, output_of(file), order, context)
        return outputs


def output_of(file: str) -> str:
    return Path(file).stem.upper() + "_LAYER"


class Locate(Algorithm):
    verb, key, title = "solve", "locate", "Locate stations"
    about = (
        "Chooses where stations go, with or without today's, and says how close to the best possible the plan "
        "is proved to be."
    )
    takes = options.AREAS + options.COUNT + options.EXISTING + options.CHOOSING + options.COMMON
    required = {"areas"}


class Evaluate(Algorithm):
    verb, key, title = "evaluate", "evaluate", "Evaluate stations"
    about = "Measures today's stations as they stand: service areas, response times and backup cover."
    takes = options.AREAS + options.EXISTING + options.COMMON
    required = {"areas", "existing"}


class Sweep(Algorithm):
    verb, key, title = "sweep", "sweep", "Sweep station counts"
    about = (
        "Makes a plan for each number of stations, and shows what each extra one gains. Each plan is in a "
        "folder of its own."
    )
    takes = options.AREAS + options.COUNTS + options.EXISTING + options.CHOOSING + options.COMMON
    required = {"areas", "counts"}
    results = [("sweep.csv", "Gains by number of stations", True)]


class Calibrate(Algorithm):
    verb, key, title = "calibrate", "calibrate", "Calibrate on records"
    about = (
        "Fits the minutes to your service's own records, and checks the fit on calls that it has not seen. Give the "
        "calibration.json that it writes to the other algorithms. Areas are optional: give those that you will plan on."
    )
    takes = options.AREAS[:1] + options.EXISTING + options.RECORDS + options.CALIBRATING
    required = {"existing", "incidents"}
    results = []


class Fleet(Algorithm):
    verb, key, title = "fleet", "fleet", "Place vehicles"
    about = (
        "Simulates busy crews: measures today's vehicles, and places any other number, with no proof. Give areas with "
        "calls per day and job minutes; or give incident records to replay, and then areas are optional."
    )
    takes = options.AREAS + options.EXISTING + options.FLEET + options.REPLAY + options.FOR_FLEETS
    required = set()
    results = [("fleet_areas.geojson", "Late calls", True), ("fleet_stations.geojson", "Vehicles", True)]
