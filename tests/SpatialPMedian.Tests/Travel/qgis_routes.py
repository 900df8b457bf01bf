"""Routes a plan's trips again with QGIS's network analysis, at the same speeds.

Arguments: the plan's folder and the roads.
"""
import json
import os
import re
import statistics
import sys

os.environ["QT_QPA_PLATFORM"] = "offscreen"
from qgis import analysis, core  # noqa: E402

CLASS_KMH = {
    "motorway": 100,
    "motorway_link": 60,
    "trunk": 80,
    "trunk_link": 50,
    "primary": 60,
    "primary_link": 40,
    "secondary": 50,
    "secondary_link": 40,
    "tertiary": 40,
    "tertiary_link": 30,
    "unclassified": 35,
    "residential": 30,
    "road": 30,
    "busway": 40,
    "service": 15,
    "track": 15,
    "living_street": 10,
}
LEG_KMH = 40
application = core.QgsApplication([], False)
application.initQgis()
folder, roads = sys.argv[1:]
is_osm = roads.endswith(".pbf")
source = core.QgsVectorLayer(roads + ("|layername=lines" if is_osm else ""), "roads")

# QGIS measures in the plane of the layer, so everything goes to the local UTM zone.
areas = [feature["properties"] for feature in json.load(open(f"{folder}/assignments.geojson"))["features"]]
utm = core.QgsCoordinateReferenceSystem(
    f"EPSG:{32601 + int((areas[0]['lon'] + 180) // 6) + (100 if areas[0]['lat'] < 0 else 0)}"
)
to_utm = core.QgsCoordinateTransform(core.QgsCoordinateReferenceSystem("EPSG:4326"), utm, core.QgsProject.instance())
lines = core.QgsVectorLayer(f"MultiLineString?crs={utm.authid()}&field=kmh:double&field=way:string", "lines", "memory")
for feature in source.getFeatures():
    kmh, way = LEG_KMH, "no"
    if is_osm:
        tags = dict(re.findall(r'"([^"]*)"=>"([^"]*)"', feature["other_tags"] or ""))
        if (feature["highway"] or "") not in CLASS_KMH or tags.get("access") == "no" or tags.get("area") == "yes":
            continue
        kmh = float(tags["maxspeed"]) if tags.get("maxspeed", "").isdigit() else CLASS_KMH[feature["highway"]]
        way = tags.get(
            "oneway", "yes" if tags.get("junction") == "roundabout" or feature["highway"] == "motorway" else "no"
        )
    line, shape = core.QgsFeature(), feature.geometry()
    shape.transform(to_utm)
    line.setGeometry(shape)
    line.setAttributes([kmh, way])
    lines.dataProvider().addFeature(line)

director = analysis.QgsVectorLayerDirector(lines, 1, "yes", "-1", "no", analysis.QgsVectorLayerDirector.DirectionBoth)
director.addStrategy(analysis.QgsNetworkSpeedStrategy(0, LEG_KMH, 1000 / 60))
builder = analysis.QgsGraphBuilder(utm, False)
stations = {area["station_id"] for area in areas}
areas = [area for place, area in enumerate(areas) if place % 2 == 0 or area["area_id"] in stations]
points = [to_utm.transform(core.QgsPointXY(area["lon"], area["lat"])) for area in areas]
tied = director.makeGraph(builder, points)
graph = builder.graph()
vertices = {(graph.vertex(k).point().x(), graph.vertex(k).point().y()): k for k in range(graph.vertexCount())}
joins = {
    area["area_id"]: (vertices[join.x(), join.y()], join.distance(point) * 0.06 / LEG_KMH)
    for area, point, join in zip(areas, points, tied)
}
costs = {station: analysis.QgsGraphAnalyzer.dijkstra(graph, joins[station][0], 0)[1] for station in stations}

differences = []
for area in areas:
    (vertex, leg), station = joins[area["area_id"]], area["station_id"]
    if area["minutes"] > 0:
        differences.append(100 * min(10, abs((joins[station][1] + costs[station][vertex] + leg) / area["minutes"] - 1)))
print(json.dumps({"trips": len(differences), "median_percent": statistics.median(differences)}), flush=True)
os._exit(0)
