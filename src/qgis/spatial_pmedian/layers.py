"""Hands layers to pmedian, and takes its results back."""
from pathlib import Path
from typing import List

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsVectorFileWriter,
)

from . import compat


def export(
    source: QgsProcessingFeatureSource, path: Path, context: QgsProcessingContext, feedback: QgsProcessingFeedback
) -> None:
    """Writes any layer, or its selection, as a GeoPackage.

    Invalid shapes go as they are: pmedian mends them, and says so.
    """
    crs, transform = source.sourceCrs(), None
    # An EPSG system is left for pmedian to convert, so that the plan equals the command line's. QGIS converts any
    # other.
    if crs.isValid() and not crs.authid().startswith("EPSG:"):
        wgs84 = QgsCoordinateReferenceSystem("EPSG:4326")
        crs, transform = wgs84, QgsCoordinateTransform(crs, wgs84, context.transformContext())
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = "GPKG"
    # The layer's own "fid" may repeat, so the table's key gets another name.
    options.layerOptions = ["FID=ogc_fid_", "SPATIAL_INDEX=NO"]
    writer = QgsVectorFileWriter.create(
        str(path), source.fields(), source.wkbType(), crs, context.transformContext(), options
    )
    for feature in source.getFeatures(QgsFeatureRequest(), compat.SKIP_VALIDITY_CHECKS):
        if feedback.isCanceled():
            break
        if transform and feature.hasGeometry():
            geometry = feature.geometry()
            geometry.transform(transform)
            feature.setGeometry(geometry)
        if not writer.addFeature(feature):
            raise QgsProcessingException(f"{source.sourceName()} can't be handed to pmedian: {writer.errorMessage()}")
    del writer


class Styler(QgsProcessingLayerPostProcessorInterface):
    """Gives a loaded layer the style beside its file, whatever default the user has set for Processing's results."""

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        style = Path(layer.source().split("|")[0]).with_suffix(".qml")
        if style.exists():
            layer.loadNamedStyle(str(style))
            layer.triggerRepaint()


STYLERS: List[Styler] = []
"""QGIS owns each post-processor, but Python's half of it lives only while something here refers to it."""


def load(path: Path, title: str, output: str, order: int, context: QgsProcessingContext) -> None:
    """Adds a result to the project when the run ends. A higher order is drawn on top."""
    details = QgsProcessingContext.LayerDetails(title, context.project(), output)
    details.forceName = True
    if hasattr(details, "layerSortKey"):
        details.layerSortKey = order
    STYLERS.append(Styler())
    details.setPostProcessor(STYLERS[-1])
    context.addLayerToLoadOnCompletion(str(path), details)
