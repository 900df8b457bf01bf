"""Prints a line of JSON for each layer under a folder, as GDAL reads a copy of it.

Arguments: the folder and a scratch folder.
"""
import json
import shutil
import sys
from pathlib import Path

from osgeo import gdal, ogr

gdal.PushErrorHandler("CPLQuietErrorHandler")
gdal.SetConfigOption("SHAPE_RESTORE_SHX", "YES")
original, copy = Path(sys.argv[1]), Path(sys.argv[2]) / "copy"
shutil.copytree(original, copy, copy_function=shutil.copyfile)
for folder in [copy, *copy.iterdir()]:
    folder.chmod(0o755)
# GDAL leaves the text of these undecoded.
UNDECODED = {"shiftjis": "shift_jis", "periphereies": "cp1253"}

for path in sorted(copy.rglob("*")):
    if path.suffix not in (".shp", ".json", ".zip", ".dbf") or (
        path.suffix == ".dbf" and path.with_suffix(".shp").exists()
    ):
        continue
    gdal.SetConfigOption(
        "SHAPE_RESTORE_SHX", "NO" if path.suffix == ".zip" or path.with_suffix(".shx").exists() else "YES"
    )
    source = ogr.Open(f"/vsizip/{path}" if path.suffix == ".zip" else str(path))
    for layer in source or []:
        features = list(layer)
        texts = {}
        for place, field in enumerate(layer.schema):
            if field.type == ogr.OFTString:
                raw = [feature.GetFieldAsBinary(place) or b"" for feature in features]
                try:
                    texts[place] = [bytes(text).decode(UNDECODED.get(path.stem, "utf-8")).strip() for text in raw]
                except UnicodeDecodeError:
                    pass
        shapes = [feature.GetGeometryRef() for feature in features]
        print(
            json.dumps(
                {
                    "path": str(original / path.relative_to(copy)),
                    "layer": layer.GetName() if source.GetLayerCount() > 1 else None,
                    "count": len(features),
                    "area": sum(shape.Area() for shape in shapes if shape and shape.GetDimension() == 2),
                    "texts": texts,
                }
            )
        )
