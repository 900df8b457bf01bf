"""gdal_copies.py FROM TO ENDING: writes each CSV file of one folder into another, in the format of that ending."""
import json
import sys
from pathlib import Path
from typing import Any

from osgeo import gdal

DRIVERS = {
    "geojson": "GeoJSON",
    "geojsonl": "GeoJSONSeq",
    "topojson": "GeoJSON",
    "gpkg": "GPKG",
    "kml": "KML",
    "kmz": "LIBKML",
    "xlsx": "XLSX",
}


def copy(table: Path, target: Path, ending: str) -> None:
    # Formats without geometry keep it as text.
    has_shapes = ending not in ("xlsx", "dbf") and "WKT" in table.read_text(encoding="utf-8")
    reading = ["KEEP_GEOM_COLUMNS=NO"] if has_shapes else []
    options = ["-f", DRIVERS.get(ending, "ESRI Shapefile")]
    if has_shapes:
        options += ["-a_srs", "EPSG:4326"]
    else:
        options += ["-nlt", "POINT" if ending.startswith("shp") else "NONE"]
    if ending not in DRIVERS:
        options += ["-lco", "ENCODING=UTF-8"]
    gdal.VectorTranslate(str(target), gdal.OpenEx(str(table), open_options=reading), options=options)


def as_topology(collection: dict[str, Any]) -> dict[str, Any]:
    """GDAL writes no TopoJSON. Here each line or ring is an arc of its own."""
    arcs = []
    geometries = []
    for feature in collection["features"]:
        shape = dict(feature["geometry"] or {"type": None}, properties=feature["properties"])
        if shape["type"] == "LineString":
            shape["arcs"] = [len(arcs)]
            arcs.append(shape.pop("coordinates"))
        elif shape["type"] == "Polygon":
            shape["arcs"] = [[len(arcs)]]
            arcs.append(shape.pop("coordinates")[0])
        geometries.append(shape)
    layer = {"type": "GeometryCollection", "geometries": geometries}
    return {"type": "Topology", "crs": "EPSG:4326", "arcs": arcs, "objects": {"layer": layer}}


def main() -> None:
    gdal.UseExceptions()
    source, folder, ending = sys.argv[1:]
    for table in Path(source).glob("*.csv"):
        target = Path(folder) / f"{table.stem}.{ending}"
        copy(table, target, ending)
        if ending == "topojson":
            target.write_text(json.dumps(as_topology(json.loads(target.read_bytes()))))


if __name__ == "__main__":
    main()
