"""Writes the embedded tables of coordinate systems and datums from PROJ's copy of the EPSG dataset and Esri's codes.

Needs pyproj. Run it from the project's root: python3 tools/make_epsg_tables.py [FOLDER]

FOLDER holds the proj.db to read, where pyproj's own is older than the one that THIRD-PARTY-NOTICES.md names.
"""
import gzip
import math
import sqlite3
import sys
import warnings
from pathlib import Path

import pyproj
from pyproj.database import CRSInfo, get_database_metadata, query_crs_info
from pyproj.enums import PJType
from pyproj.transformer import TransformerGroup

FOLDER = Path("src/SpatialPMedian/Projections")
ARC_SECOND = math.radians(1 / 3600)
PLAIN_STEPS = {"pipeline", "axisswap", "unitconvert", "push", "pop", "cart", "longlat", "noop"}
# PROJ 9.5 gives the origins of these two of Esri's Moroccan grids in grads, but calls them degrees.
WRONG_IN_PROJ = {"102191", "102192"}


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


def aliases(table: str, code: str, database: sqlite3.Connection, source: str = "%") -> list[str]:
    """The other names of one of EPSG's objects."""
    rows = database.execute(
        "SELECT alt_name FROM alias_name"
        " WHERE table_name = ? AND auth_name = 'EPSG' AND code = ? AND ifnull(source, '') LIKE ?",
        (table, code, source),
    )
    return [row[0] for row in rows]


def datum_code(info: CRSInfo, geographic: pyproj.CRS, database: sqlite3.Connection) -> str:
    """EPSG's code for the datum. Esri's systems give only its name, which is all that Esri's own datums go by."""
    name = geographic.datum.name
    if info.auth_name == "EPSG":
        query = "SELECT datum_code FROM geodetic_crs WHERE auth_name = 'EPSG' AND code = ?"
        row = database.execute(query, (geographic.to_epsg(),)).fetchone()
    else:
        query = "SELECT code FROM geodetic_datum WHERE auth_name = 'EPSG' AND name IN (?, ?) ORDER BY deprecated"
        row = database.execute(query, (name, f"{name} ensemble")).fetchone()
    return str(row[0]) if row else name


def figure(geographic: pyproj.CRS) -> tuple[float, ...]:
    """The ellipsoid and prime meridian, rounded for comparing."""
    ellipsoid = geographic.ellipsoid
    return round(ellipsoid.semi_major_metre), round(ellipsoid.semi_minor_metre), round(prime_meridian(geographic), 6)


def datum_line(code: str, geographic: pyproj.CRS, database: sqlite3.Connection) -> str:
    names = dict.fromkeys([geographic.datum.name, *aliases("geodetic_datum", code, database), geographic.name])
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


def grid_cells(crs: pyproj.CRS) -> list[str]:
    """The method, unit, axes and parameters, in metres and degrees."""
    unit = crs.axis_info[0].unit_conversion_factor
    if crs.is_geographic:
        return ["", number(math.degrees(unit)), "", ""]

    parameters = []
    for parameter in crs.coordinate_operation.params:
        per_unit = 180 / math.pi if parameter.unit_category == "angular" else 1
        parameters.append(f"{parameter.name}={number(parameter.value * parameter.unit_conversion_factor * per_unit)}")
    axes = ",".join(axis.direction for axis in crs.axis_info[:2])
    return [crs.coordinate_operation.method_name, number(unit), axes, ";".join(parameters)]


def system_line(info: CRSInfo, crs: pyproj.CRS, datum: str, database: sqlite3.Connection) -> str:
    area = ",".join(number(round(edge, 4)) for edge in info.area_of_use.bounds) if info.area_of_use else ""
    is_current_grid = info.auth_name == "EPSG" and info.type == PJType.PROJECTED_CRS and not info.deprecated
    esri_names = aliases("projected_crs", info.code, database, "ESRI") if is_current_grid else []
    standing = "current" if is_current_grid else ""
    return "\t".join([info.code, crs.name, datum, *grid_cells(crs), area, standing, "|".join(esri_names)])


def listed_systems() -> list[CRSInfo]:
    """EPSG's systems, and then Esri's under the numbers that EPSG leaves free."""
    kinds = [PJType.GEOGRAPHIC_2D_CRS, PJType.GEOGRAPHIC_3D_CRS, PJType.PROJECTED_CRS, PJType.COMPOUND_CRS]
    by_code: dict[str, CRSInfo] = {}
    for authority in ("EPSG", "ESRI"):
        for kind in kinds:
            infos = query_crs_info(authority, kind, allow_deprecated=True)
            for info in sorted(infos, key=lambda info: (info.deprecated, int(info.code))):
                by_code.setdefault(info.code, info)
    return [info for code, info in by_code.items() if code not in WRONG_IN_PROJ]


def write(name: str, lines: list[str]) -> None:
    (FOLDER / name).write_bytes(gzip.compress(("\n" + "\n".join(lines) + "\n").encode(), mtime=0))


def main() -> None:
    warnings.simplefilter("ignore")
    if len(sys.argv) > 1:
        pyproj.datadir.set_data_dir(sys.argv[1])
    database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")

    datums: dict[str, str] = {}
    figures: dict[str, tuple[float, ...]] = {}
    systems = []
    for info in listed_systems():
        crs = pyproj.CRS.from_authority(info.auth_name, info.code)
        crs = crs.sub_crs_list[0] if crs.is_compound else crs
        is_on_earth = 6.3e6 < crs.ellipsoid.semi_major_metre < 6.4e6
        if not is_on_earth:
            continue

        datum = datum_code(info, crs.geodetic_crs, database)
        if datum not in datums:
            datums[datum] = datum_line(datum, crs.geodetic_crs, database)
            figures[datum] = figure(crs.geodetic_crs)
        # A few of Esri's systems pair a datum with another ellipsoid or prime meridian than its own.
        if info.auth_name == "EPSG" or figures[datum] == figure(crs.geodetic_crs):
            systems.append(system_line(info, crs, datum, database))

    write("datums.tsv.gz", list(datums.values()))
    write("systems.tsv.gz", systems)
    versions = f"EPSG {get_database_metadata('EPSG.VERSION')} and {get_database_metadata('ESRI.VERSION')}"
    print(f"{len(systems)} systems and {len(datums)} datums from {versions}")


if __name__ == "__main__":
    main()
