"""pmedian's options as Processing parameters.

A parameter's name is its option's, in capitals. One left unset is not passed.
"""
from dataclasses import dataclass
from typing import Any, Dict, List, Optional, Sequence

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)

from . import compat


@dataclass(frozen=True)
class Option:
    name: str
    kind: str
    label: str
    help: str
    advanced: bool = False
    of: Sequence[Any] = ()
    """A layer's geometry types, a field's layer, a file's filter or a choice's values, the default first."""

    @property
    def key(self) -> str:
        return self.name.upper().replace("-", "_")

    def parameter(self, required: bool) -> QgsProcessingParameterDefinition:
        key, label, optional = self.key, self.label, not required
        if self.kind == "layer":
            parameter = QgsProcessingParameterFeatureSource(key, label, list(self.of), optional=optional)
        elif self.kind == "field":
            parameter = QgsProcessingParameterField(key, label, None, self.of[0], compat.ANY_FIELD, optional=optional)
        elif self.kind in ("whole", "number"):
            parameter = QgsProcessingParameterNumber(
                key, label, compat.INTEGER if self.kind == "whole" else compat.DOUBLE, optional=optional, minValue=0
            )
        elif self.kind == "choice":
            parameter = QgsProcessingParameterEnum(key, label, list(self.of), defaultValue=0)
        elif self.kind == "flag":
            parameter = QgsProcessingParameterBoolean(key, label, False)
        elif self.kind == "file":
            parameter = QgsProcessingParameterFile(key, label, optional=optional, fileFilter=self.of[0])
        else:
            parameter = QgsProcessingParameterString(key, label, multiLine=self.kind == "lines", optional=optional)
        parameter.setHelp(self.help)
        if self.advanced:
            parameter.setFlags(parameter.flags() | compat.ADVANCED)
        return parameter

    def arguments(
        self, algorithm: QgsProcessingAlgorithm, values: Dict[str, Any], context: QgsProcessingContext
    ) -> List[str]:
        """As --name=value, so that no value can be taken for an option."""
        flag = "--" + ALIASES.get(self.name, self.name)
        if self.kind == "flag":
            return [flag] if algorithm.parameterAsBoolean(values, self.key, context) else []
        if self.kind == "choice":
            place = algorithm.parameterAsEnum(values, self.key, context)
            return [f"{flag}={self.of[place]}"] if place > 0 else []
        text: Optional[str] = algorithm.parameterAsString(values, self.key, context)
        return [f"{flag}={line.strip()}" for line in (text or "").splitlines() if line.strip()]


ALIASES = {"table-demand": "demand", "osm": "roads", "counts": "stations"}

AREAS = [
    Option("areas", "layer", "Areas", "The areas to serve: polygons, or points.", of=compat.PLACES),
    Option("id", "field", "Id field", "Identifies each area. By default, any field that is unique.", of=["AREAS"]),
    Option("name", "field", "Name field", "Names each area, and the stations in them.", of=["AREAS"]),
    Option(
        "demand",
        "field",
        "Demand field",
        "Population or calls. By default, the one field that plainly holds population.",
        of=["AREAS"],
    ),
]
EXISTING = [
    Option(
        "existing", "layer", "Existing stations", "Today's stations: points or building footprints.", of=compat.PLACES
    ),
    Option("existing-id", "field", "Existing stations' id field", "Identifies each station.", True, ["EXISTING"]),
    Option("existing-name", "field", "Existing stations' name field", "Labels each station.", True, ["EXISTING"]),
]
COUNT = [
    Option("stations", "whole", "Number of stations", "The total, existing ones included."),
    Option("add", "whole", "Or: stations to add", "Keeps every existing station and adds this many."),
    Option(
        "demand-per-station",
        "number",
        "Or: demand per station",
        "Sets the number from the total demand, rounded up.",
        True,
    ),
]
COUNTS = [Option("counts", "text", "Numbers of stations", "A range such as 1..12, or a list such as 5,10,20.")]
CHOOSING = [
    Option("move", "whole", "Most existing stations to move", "By default none moves."),
    Option(
        "candidates",
        "layer",
        "Candidate sites",
        "Where one may build. By default, the centre of any area.",
        of=compat.PLACES,
    ),
    Option(
        "objective",
        "choice",
        "Aim",
        "median: least average time. coverage: most demand within the target. center: best worst case. "
        "fewest: fewest stations that reach all demand within the target.",
        of=["median", "coverage", "center", "fewest"],
    ),
    Option("candidates-id", "field", "Candidates' id field", "Identifies each site.", True, ["CANDIDATES"]),
    Option("candidates-name", "field", "Candidates' name field", "Labels each site.", True, ["CANDIDATES"]),
    Option(
        "keep",
        "lines",
        "Stations to keep",
        "Ids of existing stations that may neither move nor close, one a line.",
        True,
    ),
    Option("max-minutes", "number", "Hard limit in minutes", "No trip may be longer.", True),
    Option(
        "method",
        "choice",
        "Method",
        "auto finds a plan and proves how good it is. exact goes on until it is proved the best.",
        True,
        ["auto", "exact", "swap", "rrh", "rh1", "rh2", "myopic", "neighborhood", "exchange", "lagrangian", "enumerate"],
    ),
    Option("gap", "number", "Gap in per cent", "Stops once the plan is proved this close to the best possible.", True),
    Option("time-limit", "number", "Time limit in seconds", "Stops the search then, with the best plan so far.", True),
    Option("seed", "whole", "Seed", "Another seed may find another equally good plan.", True),
]
COMMON = [
    Option("target", "number", "Target in minutes (8)", "The response target, for the figures and the map's colours."),
    Option(
        "calibration",
        "file",
        "Calibration",
        "A calibration.json. Minutes are then expected recorded times, and it sets the speed.",
        of=["Calibrations (*.json)"],
    ),
    Option(
        "travel",
        "choice",
        "Travel",
        "Between neighbouring areas or in straight lines. A calibration chooses for itself.",
        True,
        ["adjacency", "direct"],
    ),
    Option("speed", "number", "Speed in km/h (40)", "Between areas, or on roads that have no speed of their own."),
    Option("turnout", "number", "Turnout in minutes (0)", "Added once to every trip."),
    Option("roads", "layer", "Roads", "Travel on these lines rather than between neighbouring areas.", of=compat.LINES),
    Option(
        "osm",
        "file",
        "Or: OpenStreetMap extract",
        "Travel on the roads of an .osm.pbf file.",
        of=["OpenStreetMap extracts (*.pbf)"],
    ),
    Option("roads-speed-field", "field", "Roads' speed field", "In km/h.", True, ["ROADS"]),
    Option("roads-oneway-field", "field", "Roads' one-way field", "yes, -1 or no.", True, ["ROADS"]),
    Option("equal-demand", "flag", "Equal demand", "Gives every area a demand of 1.", True),
    Option("demand-table", "layer", "Demand table", "Takes demand from this table, joined by id.", True, compat.TABLES),
    Option(
        "demand-key",
        "field",
        "The table's id column",
        "By default, the one named as the id field is.",
        True,
        ["DEMAND_TABLE"],
    ),
    Option(
        "table-demand", "field", "The table's demand column", "In place of the demand field.", True, ["DEMAND_TABLE"]
    ),
    Option(
        "demand-where", "lines", "Use only table rows where", "COLUMN=VALUE, one a line, such as sex=Persons.", True
    ),
    Option("demand-points", "layer", "Incidents", "Counts these into the areas as their demand.", True, compat.PLACES),
    Option("missing-demand", "choice", "Missing demand", "Stop, or count it as zero.", True, ["fail", "zero"]),
    Option("exclude", "lines", "Sites to exclude", "Ids of sites where no station may be, one a line.", True),
    Option("capacity", "number", "Capacity", "The most demand that one station may serve.", True),
    Option("capacity-field", "text", "Capacity field", "The sites' field that holds each one's own capacity.", True),
    Option("turnout-field", "text", "Turnout field", "The sites' field that holds each one's own turnout.", True),
    Option("speed-field", "field", "Areas' speed field", "Each area's own speed in km/h.", True, ["AREAS"]),
    Option("within-area", "flag", "Count travel within an area", "Fairer to large rural areas.", True),
    Option("snap", "number", "Snap in metres (1)", "Boundaries this close count as shared.", True),
    Option(
        "contiguity", "choice", "Contiguity", "queen also links areas that meet at a corner.", True, ["rook", "queen"]
    ),
    Option(
        "islands",
        "choice",
        "Islands",
        "Join unlinked groups of areas, give each its own station, or stop.",
        True,
        ["bridge", "separate", "fail"],
    ),
    Option(
        "links",
        "layer",
        "Links table",
        "from_id, to_id and minutes (or closed): ferries and missing bridges.",
        True,
        compat.TABLES,
    ),
    Option("matrix", "layer", "Travel matrix", "Your own times, such as QNEAT3's.", True, compat.TABLES),
    Option("matrix-columns", "text", "Matrix columns", "SITE,AREA,COST, for a table with a row for each pair.", True),
    Option(
        "matrix-unit",
        "choice",
        "Matrix unit",
        "Distances go at the speed.",
        True,
        ["minutes", "seconds", "metres", "km", "hours", "miles"],
    ),
]
RECORDS = [
    Option("incidents", "layer", "Incident records", "A point for each call, or for each vehicle.", of=compat.PLACES),
    Option("incidents-seconds", "field", "Recorded seconds", "The response time, as seconds.", of=["INCIDENTS"]),
    Option("incidents-minutes", "field", "Or: recorded minutes", "As minutes, or as h:mm:ss.", of=["INCIDENTS"]),
    Option("incidents-start", "field", "Or: clock starts", "The date and time of dispatch, say.", of=["INCIDENTS"]),
    Option("incidents-arrived", "field", "And: clock stops", "The date and time of arrival.", of=["INCIDENTS"]),
    Option("incidents-call", "field", "Call id field", "Where there is a row for each vehicle.", of=["INCIDENTS"]),
    Option("incidents-where", "lines", "Use only records where", "FIELD=VALUE, one a line, such as priority=1.", True),
    Option("incidents-dates", "text", "Order of dates", "dmy or mdy, where no date settles it.", True),
]
CALIBRATING = [
    option for option in COMMON if option.name in ("target", "speed", "osm") or option.name.startswith("roads")
]
FLEET = [
    Option("vehicles-field", "field", "Today's vehicles field", "By default each station has one.", of=["EXISTING"]),
    Option("vehicles", "text", "Vehicles to place", "A number, a range such as 8..16, or a list such as 10,15,20."),
    *(option for option in CHOOSING if option.name.startswith("candidates") or option.name == "seed"),
    Option(
        "objective",
        "choice",
        "Aim",
        "median: least average time. coverage: most calls within the target.",
        of=["median", "coverage"],
    ),
    Option("calls-per-day", "number", "Calls per day", "They come at random, shared among the areas by demand."),
    Option("job-minutes", "number", "Job minutes", "The mean time from arrival until free again, the return included."),
    Option(
        "when-busy",
        "choice",
        "When all are busy",
        "A call waits its turn, or goes to another service and counts as late.",
        of=["wait", "lose"],
    ),
    Option("simulated-calls", "whole", "Calls to simulate (2,000,000)", "More narrow the margins.", True),
]
REPLAY = [
    *RECORDS,
    Option("incidents-cleared", "field", "Vehicle free again", "The date and time of clearing.", of=["INCIDENTS"]),
]
FOR_PLANS_ONLY = ("exclude", "capacity", "capacity-field", "target-field", "zone", "share")
FOR_FLEETS = [option for option in COMMON if option.name not in FOR_PLANS_ONLY]
