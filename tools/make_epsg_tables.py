"""Writes the embedded tables of coordinate systems and datums from PROJ's copy of the EPSG dataset.

Needs pyproj. Run it from the project's root: python3 tools/make_epsg_tables.py
"""
import gzip
import math
import sqlite3
import warnings
from pathlib import Path

import pyproj
from pyproj.database import query_crs_info
from pyproj.enums import PJType
from pyproj.transformer import TransformerGroup

FOLDER = Path("src/SpatialPMedian/Projections")
ARC_SECOND = math.radians(1 / 3600)
PLAIN_STEPS = {"pipeline", "axisswap", "unitconvert", "push", "pop", "cart", "longlat", "noop"}


def number(value: float) -> str:
    return f"{value + 0.0:.14g}"


def helmert(pipeline: str, meridian: float) -> list[float] | None:
    """The position-vector shift that a PROJ pipeline amounts to, or None if it needs a grid, a time or another prime
    meridian.
    """
    total = [0.0] * 7
    for step in pipeline.split(" step "):
        terms = dict(term.partition("=")[::2] for term in step.split())
        if terms.get("pm", "named")[-1].isdigit() and abs(float(terms["pm"]) - meridian) > 5e-5:
            return None
        if terms.get("proj") in PLAIN_STEPS:
            continue
        if terms.get("proj") not in ("helmert", "molobadekas"):
            return None
        shift = [float(terms.get(key, 0)) for key in ("x", "y", "z", "rx", "ry", "rz", "s")]
        if terms.get("convention") == "coordinate_frame":
            shift[3:6] = [-angle for angle in shift[3:6]]
        # Molodensky-Badekas turns about a point, which only changes the translation.
        px, py, pz = (float(terms.get(key, 0)) for key in ("px", "py", "pz"))
        rx, ry, rz = (angle * ARC_SECOND for angle in shift[3:6])
        scale = shift[6] * 1e-6
        shift[0] -= scale * px - rz * py + ry * pz
        shift[1] -= rz * px + scale * py - rx * pz
        shift[2] -= -ry * px + rx * py + scale * pz
        sign = -1 if "inv" in terms else 1
        total = [sum_so_far + sign * part for sum_so_far, part in zip(total, shift)]
    return total


def prime_meridian(geographic: pyproj.CRS) -> float:
    return math.degrees(geographic.prime_meridian.longitude * geographic.prime_meridian.unit_conversion_factor)


def operations(geographic: pyproj.CRS, database: sqlite3.Connection) -> list[pyproj.Transformer]:
    try:
        return list(TransformerGroup(geographic, 4326).transformers)
    except pyproj.exceptions.ProjError:
        # pyproj gives up on the whole group when it can't open one grid, so list the direct shifts instead.
        codes = database.execute(
            "SELECT code FROM helmert_transformation WHERE auth_name = 'EPSG' AND NOT deprecated"
            " AND source_crs_code = ? AND target_crs_code = 4326",
            (geographic.to_epsg(),),
        )
        return [pyproj.Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{row[0]}") for row in codes]


def shifts(geographic: pyproj.CRS, database: sqlite3.Connection) -> str:
    """Each shift to WGS 84 in PROJ's order: its area of use, its accuracy in metres and its seven parameters."""
    found = []
    for operation in operations(geographic, database):
        if "Ballpark" in operation.description or not operation.area_of_use:
            continue
        shift = helmert(operation.definition, prime_meridian(geographic))
        if shift is not None:
            accuracy = operation.accuracy if operation.accuracy >= 0 else 999
            found.append(
                ",".join(number(round(value, 6)) for value in (*operation.area_of_use.bounds, accuracy, *shift))
            )
    return ";".join(dict.fromkeys(found))


def datum_line(code: str, geographic: pyproj.CRS, database: sqlite3.Connection) -> str:
    aliases = database.execute(
        "SELECT alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND code = ?",
        (code,),
    )
    names = dict.fromkeys([geographic.datum.name, *(row[0] for row in aliases), geographic.name])
    ellipsoid = geographic.ellipsoid
    return "\t".join(
        [
            code,
            "|".join(names),
            number(ellipsoid.semi_major_metre),
            number(ellipsoid.inverse_flattening),
            number(prime_meridian(geographic)),
            shifts(geographic, database),
        ]
    )


def system_line(code: str, crs: pyproj.CRS, datum: str) -> str:
    unit = crs.axis_info[0].unit_conversion_factor
    if crs.is_geographic:
        return "\t".join([code, crs.name, datum, "", number(math.degrees(unit)), "", ""])
    parameters = [
        f"{p.name}="
        + number(p.value * p.unit_conversion_factor * (180 / math.pi if p.unit_category == "angular" else 1))
        for p in crs.coordinate_operation.params
    ]
    axes = ",".join(axis.direction for axis in crs.axis_info[:2])
    return "\t".join(
        [code, crs.name, datum, crs.coordinate_operation.method_name, number(unit), axes, ";".join(parameters)]
    )


def write(name: str, lines: list[str]) -> None:
    (FOLDER / name).write_bytes(gzip.compress(("\n" + "\n".join(lines) + "\n").encode(), mtime=0))


def main() -> None:
    warnings.simplefilter("ignore")
    database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
    datum_of = {
        str(code): str(datum)
        for code, datum in database.execute("SELECT code, datum_code FROM geodetic_crs WHERE auth_name = 'EPSG'")
    }
    kinds = [PJType.GEOGRAPHIC_2D_CRS, PJType.GEOGRAPHIC_3D_CRS, PJType.PROJECTED_CRS, PJType.COMPOUND_CRS]
    infos = [
        info
        for kind in kinds
        for info in sorted(
            query_crs_info("EPSG", kind, allow_deprecated=True), key=lambda info: (info.deprecated, int(info.code))
        )
    ]
    datums: dict[str, str] = {}
    systems = []
    for info in infos:
        crs = pyproj.CRS.from_epsg(info.code)
        crs = crs.sub_crs_list[0] if crs.is_compound else crs
        datum = datum_of[str(crs.geodetic_crs.to_epsg())]
        if datum not in datums:
            datums[datum] = datum_line(datum, crs.geodetic_crs, database)
        systems.append(system_line(info.code, crs, datum))
    write("datums.tsv.gz", list(datums.values()))
    write("systems.tsv.gz", systems)
    print(f"{len(systems)} systems and {len(datums)} datums from PROJ {pyproj.proj_version_str}")


if __name__ == "__main__":
    main()
