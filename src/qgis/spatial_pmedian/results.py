"""Takes pmedian's results back, as a map that can be printed."""
from dataclasses import dataclass
from pathlib import Path
from typing import List, Set

from qgis.core import (
    QgsFillSymbol,
    QgsLayerTree,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsProject,
    QgsRenderContext,
    QgsSingleSymbolRenderer,
)

from .catalogue import Command

ORDER = "pmedian/order"
"""The property that marks a layer as one that the plugin loaded, and holds its place from the bottom of the map."""


@dataclass(frozen=True)
class Result:
    file: str
    title: str
    is_loaded: bool = True

    @property
    def output(self) -> str:
        return Path(self.file).stem.upper() + "_LAYER"


# From the bottom up. Only one layer fills the ground, so that its legend is true.
PLAN = [
    Result("assignments.geojson", "Minutes to each area"),
    Result("service_areas.geojson", "Service areas"),
    Result("zones.geojson", "Zones", is_loaded=False),
    Result("alternative_ground.geojson", "Ground nearly as good", is_loaded=False),
    Result("links.geojson", "Links", is_loaded=False),
    Result("allocations.geojson", "Allocations", is_loaded=False),
    Result("alternatives.geojson", "Other sites", is_loaded=False),
    Result("stations.geojson", "Stations"),
    Result("closed_stations.geojson", "Closed stations"),
]
BY_RECORD = {
    "summary.json": PLAN,
    "sweep.json": [Result("sweep.csv", "Gains by number of stations")],
    "compare.json": [Result("compare.csv", "Methods compared")],
    "matrix.json": [Result("matrix.csv", "Travel minutes", is_loaded=False)],
    "fleet.json": [Result("fleet_areas.geojson", "Late calls"), Result("fleet_stations.geojson", "Vehicles")],
}


def of(command: Command) -> List[Result]:
    return BY_RECORD.get(command.files[0], [])


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Gives a loaded layer its style, whatever default the user has set for Processing's results, and its place."""

    def __init__(self, order: int):
        super().__init__()
        self.order = order

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        # QGIS keeps files open by name, and would show what an earlier run wrote there.
        layer.reload()
        path = _path_of(layer)
        if path.with_suffix(".qml").exists():
            layer.loadNamedStyle(str(path.with_suffix(".qml")))
        if path.name == "service_areas.geojson" and isinstance(_first_symbol(layer), QgsFillSymbol):
            outline = {"style": "no", "outline_color": "#222222", "outline_width": "0.5"}
            layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(outline)))

        layer.setCustomProperty(ORDER, self.order)
        _put_in_order(layer, context.project())
        layer.triggerRepaint()


STYLERS: List[Styler] = []
"""QGIS owns each post-processor, but Python's half of it lives only while something here refers to it."""


def load(folder: Path, result: Result, order: int, context: QgsProcessingContext) -> None:
    """Adds a result to the project when the run ends. A higher order is drawn on top."""
    details = QgsProcessingContext.LayerDetails(result.title, context.project(), result.output)
    details.forceName = True
    if hasattr(details, "layerSortKey"):
        details.layerSortKey = order
    STYLERS.append(Styler(order))
    details.setPostProcessor(STYLERS[-1])
    context.addLayerToLoadOnCompletion(str(folder / result.file), details)


def unload(folder: Path, results: List[Result], in_use: Set[str], project: QgsProject) -> None:
    """Removes the layers of an earlier run into this folder. Their files are about to be replaced."""
    files = {folder / result.file for result in results}
    for layer in list(project.mapLayers().values()):
        is_ours = layer.customProperty(ORDER) is not None
        if is_ours and _path_of(layer) in files and layer.id() not in in_use:
            project.removeMapLayer(layer)


def _path_of(layer: QgsMapLayer) -> Path:
    return Path(layer.source().split("|")[0])


def _first_symbol(layer: QgsMapLayer) -> object:
    return next(iter(layer.renderer().symbols(QgsRenderContext())), None)


def _put_in_order(layer: QgsMapLayer, project: QgsProject) -> None:
    """Before QGIS 3.32, results are loaded in the order of their files' names, each on top of the last."""
    node = project.layerTreeRoot().findLayer(layer) if project else None
    if node is None:
        return

    def is_above(other: QgsMapLayer) -> bool:
        same_run = _path_of(other).parent == _path_of(layer).parent
        return bool(same_run and int(other.customProperty(ORDER, -1)) > layer.customProperty(ORDER))

    group = node.parent()
    nodes = group.children()
    above = [
        place
        for place, other in enumerate(nodes)
        if QgsLayerTree.isLayer(other) and other.layer() and is_above(other.layer())
    ]
    if above:
        group.insertChildNode(max(above) + 1, node.clone())
        group.removeChildNode(node)
