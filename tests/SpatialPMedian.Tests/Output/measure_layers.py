"""Prints what GDAL and GEOS make of a plan's layers, as JSON. Arguments: the plan's folder and the boundary file."""
import functools
import json
import sys

from osgeo import gdal, ogr, osr

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
EQUAL_AREA = osr.SpatialReference()
EQUAL_AREA.ImportFromEPSG(6933)


def shapes(path):
    source = ogr.Open(path)
    return [feature.GetGeometryRef().Clone() for feature in source.GetLayer(0) if feature.GetGeometryRef()]


def on_ground(layer):
    system = layer[0].GetSpatialReference()
    transform = osr.CoordinateTransformation(system, EQUAL_AREA)
    valid = [shape.MakeValid() for shape in layer]
    for shape in valid:
        if system.IsProjected():
            shape.Segmentize(1000)
        shape.Transform(transform)
    return valid


def ground(parts):
    """Their area, with overlaps counted once.

    Where there are very many, only slivers overlap, and a plain sum will do.
    """
    if len(parts) > 100:
        return sum(part.Area() for part in parts)
    return functools.reduce(ogr.Geometry.Union, (part.Buffer(0) for part in parts)).Area()


def rings(shape):
    return [(k == 0, polygon.GetGeometryRef(k).Clone()) for polygon in shape for k in range(polygon.GetGeometryCount())]


def is_anticlockwise(ring):
    points = [(x - ring.GetX(0), y - ring.GetY(0)) for x, y in ring.GetPoints()]
    return sum(a[0] * b[1] - b[0] * a[1] for a, b in zip(points, points[1:])) > 0


folder, boundaries = sys.argv[1:]
faults = []
for name in ("stations", "service_areas", "assignments", "links", "allocations"):
    layer = shapes(f"{folder}/{name}.geojson")
    if len({shape.GetGeometryName() for shape in layer}) != 1:
        faults.append(f"{name} has several geometry types")
    for place, shape in enumerate(layer):
        if not shape.IsValid() or max(map(abs, shape.GetEnvelope())) > 180:
            faults.append(f"{name} {place} is invalid")
        if shape.GetDimension() == 2 and any(is_shell != is_anticlockwise(ring) for is_shell, ring in rings(shape)):
            faults.append(f"{name} {place} breaks the right-hand rule")

service = on_ground(shapes(f"{folder}/service_areas.geojson"))
holes = [ring for shape in service for is_shell, ring in rings(shape) if not is_shell]
print(
    json.dumps(
        {
            "faults": faults,
            "service_share_of_input": ground(service) / ground(on_ground(shapes(boundaries))),
            "slivers": sum(2 * hole.Area() / hole.Length() < 0.5 for hole in holes),
        }
    )
)
