"""A Processing algorithm for each of pmedian's commands. It turns its parameters into one command line."""
from pathlib import Path
from typing import List, Optional

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputHtml,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFolderDestination,
)

from . import inputs, parameters, program, results
from .catalogue import Command
from .parameters import Parameter, Values

CAVEAT = "Without a calibration, minutes are modelled driving times, not responses."


class Algorithm(QgsProcessingAlgorithm):
    def __init__(self, command: Command):
        super().__init__()
        self.command = command
        self.takes = parameters.of(command)
        self.results = results.of(command)

    def name(self) -> str:
        return "locate" if self.command.name == "solve" else self.command.name

    def displayName(self) -> str:
        return self.command.title

    def shortHelpString(self) -> str:
        return f"{self.command.description}.\n\n{CAVEAT}"

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.command)

    def initAlgorithm(self, configuration: Optional[Values] = None) -> None:
        for parameter in self.takes:
            self.addParameter(parameter.definition())
        self.addParameter(QgsProcessingParameterBoolean("LOAD", "Load the results, styled", True))
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "Folder for the results"))

        if "report.html" in self.command.files:
            self.addOutput(QgsProcessingOutputHtml("REPORT", "Report"))
        for result in self.results:
            self.addOutput(QgsProcessingOutputVectorLayer(result.output, result.title))

    def prepareAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> bool:
        """Runs on QGIS's main thread, where alone the project and its layers may be touched."""
        self.folder = Path(self.parameterAsString(values, "OUTPUT", context)).absolute()
        self.plain_files = {}
        in_use = set()
        for parameter in self._layers_given(values):
            layer = self.parameterAsVectorLayer(values, parameter.key, context)
            if layer:
                in_use.add(layer.id())
                self.plain_files[parameter.key] = inputs.plain_file(layer, values[parameter.key])

        if context.project() and self.parameterAsBoolean(values, "LOAD", context):
            results.unload(self.folder, self.results, in_use, context.project())
        return True

    def processAlgorithm(
        self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Values:
        pmedian = program.find()
        arguments = [self.command.name, f"--out={self.folder}"]
        for parameter in self.takes:
            if not parameter.option.is_layer:
                arguments += parameter.arguments(self, values, context)

        handover = inputs.Handover(pmedian, self.folder, context, feedback)
        for parameter in self._layers_given(values):
            source = self.parameterAsSource(values, parameter.key, context)
            if source is None:
                raise QgsProcessingException(self.invalidSourceError(values, parameter.key))
            given = handover.of(source, self.plain_files.get(parameter.key))
            arguments += self._naming(parameter.option.name, given, arguments)

        if feedback.isCanceled() or not program.run(pmedian, arguments, feedback):
            return {}
        return self._outputs(values, context)

    def _layers_given(self, values: Values) -> List[Parameter]:
        return [parameter for parameter in self.takes if parameter.option.is_layer and values.get(parameter.key)]

    def _outputs(self, values: Values, context: QgsProcessingContext) -> Values:
        folder = self.folder
        outputs: Values = {"OUTPUT": str(folder)}
        if "report.html" in self.command.files:
            outputs["REPORT"] = str(folder / "report.html")

        is_loading = context.project() and self.parameterAsBoolean(values, "LOAD", context)
        for order, result in enumerate(self.results):
            if (folder / result.file).exists():
                outputs[result.output] = str(folder / result.file)
                if is_loading and result.is_loaded:
                    results.load(folder, result, order, context)
        return outputs

    def _naming(self, name: str, given: inputs.Input, said: List[str]) -> List[str]:
        """The file, and how to read it wherever the user has not said so in a box of its own."""
        prefix = "" if name == "areas" else f"{name}-"
        arguments = [str(given.path) if name == "areas" else f"--{name}={given.path}"]
        for aspect, value in given.aspects.items():
            flag = f"--{prefix}{aspect}="
            is_said = any(argument.startswith(flag) for argument in said)
            if self.command.takes(prefix + aspect) and not is_said:
                arguments.append(flag + value)
        return arguments
