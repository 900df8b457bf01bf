"""pmedian's options as Processing parameters.

A parameter's name is its option's, in capitals. One that is left unset is not passed.
"""
from dataclasses import dataclass, replace
from typing import Any, Dict, List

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
from .catalogue import Command, Option

Values = Dict[str, Any]

OWN_AFFAIRS = ("out", "format")
"""The plugin has its own parameter for the folder, and loads GeoJSON."""

STAMPS = ("incidents-start", "incidents-arrived", "incidents-cleared")
"""Each may be in two fields: a date and a time."""

SOURCE_TYPES = {"places": compat.PLACES + compat.TABLES, "lines": compat.LINES, "table": compat.TABLES}


@dataclass(frozen=True)
class Parameter:
    key: str
    option: Option

    @property
    def choices(self) -> List[str]:
        """The first is what an unset option means, which is not passed."""
        usual, *others = self.option.choices
        if not self.option.help.endswith(f"({usual})"):
            return ["automatic", usual, *others]

        # A message may ask for a rare option's default to be stated. It goes last, since saved models hold places.
        return [usual, *others] if self.option.is_common else [f"default ({usual})", *others, usual]

    def definition(self) -> QgsProcessingParameterDefinition:
        definition = self._of_its_kind()
        definition.setHelp(f"{self.option.help}. On the command line: --{self.option.name}")
        if not (self.option.is_common or self.option.is_required):
            definition.setFlags(definition.flags() | compat.ADVANCED)
        return definition

    def arguments(self, algorithm: QgsProcessingAlgorithm, values: Values, context: QgsProcessingContext) -> List[str]:
        """As --name=value, so that no value can be taken for an option."""
        flag = f"--{self.option.name}"
        if self.option.kind == "flag":
            return [flag] if algorithm.parameterAsBoolean(values, self.key, context) else []
        if self.option.kind == "choice":
            place = algorithm.parameterAsEnum(values, self.key, context)
            return [f"{flag}={self.choices[place]}"] if place > 0 else []
        if self.option.name in STAMPS:
            fields = algorithm.parameterAsFields(values, self.key, context)
            return [f"{flag}={','.join(fields)}"] if fields else []

        text = algorithm.parameterAsString(values, self.key, context) or ""
        return [f"{flag}={line.strip()}" for line in text.splitlines() if line.strip()]

    def _of_its_kind(self) -> QgsProcessingParameterDefinition:
        option = self.option
        key, label, optional = self.key, option.label, not option.is_required
        if option.is_layer:
            types = SOURCE_TYPES[str(option.contents)]
            return QgsProcessingParameterFeatureSource(key, label, types, optional=optional)
        if option.kind == "path":
            return QgsProcessingParameterFile(key, label, optional=optional)
        if len(option.field_of) == 1:
            layer = key_of(option.field_of[0])
            return QgsProcessingParameterField(
                key, label, None, layer, compat.ANY_FIELD, option.name in STAMPS, optional
            )
        if option.kind in ("whole", "number"):
            kind = compat.INTEGER if option.kind == "whole" else compat.DOUBLE
            return QgsProcessingParameterNumber(key, label, kind, optional=optional, minValue=0)
        if option.kind == "choice":
            return QgsProcessingParameterEnum(key, label, self.choices, defaultValue=0)
        if option.kind == "flag":
            return QgsProcessingParameterBoolean(key, label, False)
        return QgsProcessingParameterString(key, label, multiLine=option.kind == "list", optional=optional)


def key_of(option_name: str) -> str:
    return option_name.upper().replace("-", "_")


def of(command: Command) -> List[Parameter]:
    """In the order of a form: the common ones first, and each layer before the fields that are chosen from it."""
    options = [option for option in command.options if option.name not in OWN_AFFAIRS]
    parameters = [parameter for option in options for parameter in _views_of(option)]
    groups = ["Areas", "Demand", "Stations", "Records", "Fleet", "Aim"]

    def place(parameter: Parameter) -> int:
        group = parameter.option.group
        return groups.index(group) if group in groups else len(groups)

    return sorted(parameters, key=place)


def _views_of(option: Option) -> List[Parameter]:
    """An option is one parameter, but for those that QGIS must offer in two ways."""
    if option.name == "demand":
        in_table = replace(option, label="Demand table: demand field", field_of=["demand-table"], is_common=False)
        in_points = replace(option, label="Demand points: demand field", field_of=["demand-points"], is_common=False)
        own = replace(option, field_of=["areas"])
        return [Parameter("DEMAND", own), Parameter("TABLE_DEMAND", in_table), Parameter("POINTS_DEMAND", in_points)]
    if option.name == "roads":
        extract = replace(option, label="Or: OpenStreetMap extract", contents="document")
        return [Parameter("ROADS", option), Parameter("OSM", extract)]
    if option.name == "stations" and option.kind == "text":
        return [Parameter("COUNTS", option)]
    if option.name in ("id", "name"):
        return [Parameter(key_of(option.name), replace(option, is_common=True))]
    return [Parameter(key_of(option.name), option)]
