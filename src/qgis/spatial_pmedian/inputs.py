"""Hands layers to pmedian: a plain file as it is, and anything else as an export kept beside the results."""
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Dict, Optional, Set
from urllib.parse import parse_qsl, urlsplit

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingFeedback,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from . import compat, export, program

ONE_LAYER_FILES = (".shp", ".dbf", ".geojson", ".json", ".csv", ".tsv", ".txt")
FILES_OF_LAYERS = (".gpkg", ".xlsx", ".xls")


@dataclass
class Input:
    path: Path
    aspects: Dict[str, str] = field(default_factory=dict)
    """What QGIS knows of how to read it, such as {"layer": "wards"}."""


class Handover:
    """Hands over the layers of one run."""

    def __init__(self, pmedian: str, folder: Path, context: QgsProcessingContext, feedback: QgsProcessingFeedback):
        self.pmedian = pmedian
        self.folder = folder / "inputs"
        self.context = context
        self.feedback = feedback
        self.taken: Set[str] = set()

    def of(self, source: QgsProcessingFeatureSource, plain: Optional[Input]) -> Input:
        crs = source.sourceCrs()
        is_known = not crs.isValid() or self._is_known(crs, source)
        if plain and is_known:
            return plain

        path = self._path_for(source.sourceName())
        export.write(source, path, not is_known, self.context, self.feedback)
        return Input(path)

    def _is_known(self, crs: QgsCoordinateReferenceSystem, source: QgsProcessingFeatureSource) -> bool:
        """A system that pmedian knows is left for it to convert, so that the plan equals the command line's."""
        if crs.authid() in ("EPSG:4326", "OGC:CRS84"):
            return True
        if not crs.authid().startswith("EPSG:"):
            return False
        middle = source.sourceExtent().center()
        return program.can_place(self.pmedian, crs.authid(), middle.x(), middle.y())

    def _path_for(self, layer_name: str) -> Path:
        stem = re.sub(r'[\x00-\x1f<>:"/\\|?*]', "_", layer_name)[:80].strip(". ") or "layer"
        while stem.lower() in self.taken:
            stem += "_"
        self.taken.add(stem.lower())
        self.folder.mkdir(parents=True, exist_ok=True)
        return self.folder / f"{stem}.geojson"


def _is_whole(value: Any) -> bool:
    if not isinstance(value, QgsProcessingFeatureSourceDefinition):
        return True
    return not (value.selectedFeaturesOnly or value.featureLimit >= 0 or getattr(value, "filterExpression", ""))


def plain_file(layer: QgsVectorLayer, value: Any) -> Optional[Input]:
    """The layer's file, where that holds just what QGIS shows: no selection, filter, edit or added field."""
    fields = layer.fields()
    has_own_fields = all(fields.fieldOrigin(place) == compat.FROM_PROVIDER for place in range(fields.count()))
    if not _is_whole(value) or layer.subsetString() or layer.isModified() or not has_own_fields:
        return None

    reader = {"ogr": _ogr_file, "delimitedtext": _text_file}.get(layer.providerType())
    plain = reader(layer) if reader else None
    if not plain or not plain.path.is_file():
        return None

    # The file itself names a system only if it is the provider's, and a table of text never does.
    is_assigned = layer.crs() != layer.dataProvider().crs() or layer.providerType() == "delimitedtext"
    if layer.isSpatial() and layer.crs().isValid() and is_assigned:
        plain.aspects["crs"] = layer.crs().authid()

    encoding = layer.dataProvider().encoding()
    if plain.path.suffix.lower() in (".shp", ".dbf") and encoding not in ("", "UTF-8", "System"):
        plain.aspects["encoding"] = encoding
    return plain


def _ogr_file(layer: QgsVectorLayer) -> Optional[Input]:
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    path = Path(parts["path"])
    if parts.get("geometryType") or parts.get("vsiPrefix") or parts.get("openOptions"):
        return None
    if path.suffix.lower() in ONE_LAYER_FILES:
        return Input(path)
    if path.suffix.lower() not in FILES_OF_LAYERS:
        return None

    # Edits that QGIS has saved to a GeoPackage may still be in its log, which only SQLite's own readers see.
    log = path.with_name(path.name + "-wal")
    if log.exists() and log.stat().st_size > 0:
        return None
    if parts.get("layerName"):
        return Input(path, {"layer": parts["layerName"]})
    return Input(path) if len(layer.dataProvider().subLayers()) <= 1 else None


def _text_file(layer: QgsVectorLayer) -> Optional[Input]:
    settings = dict(parse_qsl(urlsplit(layer.source()).query))
    has_header = settings.get("useHeader", "yes").lower() not in ("no", "false")
    if settings.get("type", "csv") != "csv" or not has_header or int(settings.get("skipLines", 0)) > 0:
        return None

    plain = Input(Path(QgsProviderRegistry.instance().decodeUri("delimitedtext", layer.source())["path"]))
    if "xField" in settings and "yField" in settings:
        plain.aspects["xy"] = f"{settings['xField']},{settings['yField']}"
    elif "wktField" in settings:
        plain.aspects["xy"] = settings["wktField"]
    if settings.get("encoding", "UTF-8") not in ("UTF-8", "System"):
        plain.aspects["encoding"] = settings["encoding"]
    if settings.get("decimalPoint") == ",":
        plain.aspects["decimal"] = "comma"
    return plain
