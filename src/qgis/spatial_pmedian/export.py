"""Writes a layer as GeoJSON, in which a field may have any name.

A GeoPackage refuses a field called "geom", or "name" beside "NAME".
"""
import json
import math
from pathlib import Path
from typing import Any, List, Optional

from qgis.core import (
    NULL,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime

from . import compat

ALL_DIGITS = 17


def write(
    source: QgsProcessingFeatureSource,
    path: Path,
    in_wgs84: bool,
    context: QgsProcessingContext,
    feedback: QgsProcessingFeedback,
) -> None:
    """Invalid shapes go as they are: pmedian mends them, and says so."""
    crs = QgsCoordinateReferenceSystem("EPSG:4326") if in_wgs84 else source.sourceCrs()
    transform = QgsCoordinateTransform(source.sourceCrs(), crs, context.transformContext()) if in_wgs84 else None
    system = {"type": "name", "properties": {"name": crs.authid()}}
    names = source.fields().names()

    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write('{"type":"FeatureCollection",')
        if crs.isValid():
            file.write(f'"crs":{json.dumps(system)},')
        file.write('"features":[')
        for place, feature in enumerate(source.getFeatures(QgsFeatureRequest(), compat.SKIP_VALIDITY_CHECKS)):
            if feedback.isCanceled():
                break
            file.write(",\n" if place else "\n")
            file.write(_feature(feature, names, transform))
        file.write("\n]}\n")


def _feature(feature: QgsFeature, names: List[str], transform: Optional[QgsCoordinateTransform]) -> str:
    geometry = feature.geometry()
    if transform and not geometry.isNull():
        geometry.transform(transform)

    shape = "null" if geometry.isEmpty() else geometry.asJson(ALL_DIGITS)
    properties = json.dumps(dict(zip(names, map(_value, feature.attributes()))), ensure_ascii=False)
    return f'{{"type":"Feature","properties":{properties},"geometry":{shape}}}'


def _value(value: Any) -> Any:
    if value is None or value == NULL:
        return None
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODate) or None
    return value if isinstance(value, (str, int)) else str(value)
