"""Prints a line of JSON for a wide sample of EPSG's and Esri's systems: their spellings, and points with PROJ's
answers.
"""
import json
import math
import sys
import warnings

import pyproj
from pyproj.database import query_crs_info
from pyproj.enums import PJType

warnings.simplefilter("ignore")
NAMED = {
    27700,
    29903,
    31370,
    5514,
    28992,
    2056,
    21781,
    31467,
    3857,
    2263,
    2154,
    27572,
    3375,
    3395,
    3994,
    3035,
    5513,
    8352,
    3031,
    3413,
    2048,
    28356,
    7856,
    2193,
    27200,
    32618,
    5070,
    3577,
    25833,
    3067,
    3006,
    2157,
    23030,
    26717,
    3068,
    5880,
    2100,
    23700,
    3844,
    2180,
    3347,
    3414,
    2326,
    5179,
    6677,
    2039,
    4289,
    4277,
    4807,
    4283,
    4301,
    7405,
    4805,
    5169,
}
step = int(sys.argv[1])
infos = [
    info
    for kind in (PJType.PROJECTED_CRS, PJType.GEOGRAPHIC_2D_CRS, PJType.COMPOUND_CRS)
    for info in query_crs_info("EPSG", kind)
]
infos += [
    info for info in query_crs_info("ESRI", PJType.PROJECTED_CRS, allow_deprecated=True) if int(info.code) > 99999
]
for place, info in enumerate(infos):
    if int(info.code) not in NAMED and place % step:
        continue
    crs = pyproj.CRS.from_authority(info.auth_name, info.code)
    flat = crs.sub_crs_list[0] if crs.is_compound else crs
    west, south, east, north = info.area_of_use.bounds
    width = (east - west) % 360 or 360
    points = []
    try:
        to_wgs84 = pyproj.Transformer.from_crs(flat, 4326, always_xy=True)
        degrees = flat.geodetic_crs
        from_degrees = pyproj.Transformer.from_crs(degrees, flat, always_xy=True)
        per_degree = 0.017453292519943295 / degrees.axis_info[0].unit_conversion_factor
        meridian = (
            degrees.prime_meridian.longitude * degrees.prime_meridian.unit_conversion_factor / 0.017453292519943295
        )
        for across, up in ((0.5, 0.5), (0.15, 0.2), (0.9, 0.8)):
            own = (west + across * width + 180) % 360 - 180, south + up * (north - south)
            x, y = from_degrees.transform((own[0] - meridian) * per_degree, own[1] * per_degree, errcheck=True)
            shifted = to_wgs84.transform(x, y, errcheck=True)
            # Outside the stated area of every shift, PROJ leaves a point where it is, which on an old ellipsoid is no
            # answer.
            is_answer = abs(degrees.ellipsoid.semi_major_metre - 6378137) < 1 or math.dist(own, shifted) > 1e-6
            points.append([x, y, *own, *(shifted if is_answer else ())])
    except pyproj.exceptions.ProjError:
        continue
    spellings = {"code": f"{info.auth_name}:{info.code}"}
    for version in ("WKT1_ESRI", "WKT1_GDAL", "WKT2_2019"):
        try:
            spellings[version] = crs.to_wkt(version)
        except pyproj.exceptions.CRSError:
            pass
    print(
        json.dumps({"code": int(info.code), "spellings": {k: v for k, v in spellings.items() if v}, "points": points})
    )
