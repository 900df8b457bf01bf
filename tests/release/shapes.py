"""The shape of a result: what a program that reads it may rely on, apart from its values.

A shape is a set of facts, such as "summary.json/before/mean_minutes is a number". A later release may add facts, and
must keep every one that there was.
"""
import csv
import io
import json
import re
import sqlite3
import zipfile

KINDS = {dict: "an object", list: "a list", str: "text", bool: "true or false", int: "a number", float: "a number"}

# Programs choose by the values of these keys, so those are part of the shape.
CODES = {"code", "rel", "id", "kind", "status", "format_version", "exit_code", "mediaType", "processID", "method"}


def of_json(value, path):
    facts = {f"{path} is there"}
    if value is not None:
        facts.add(f"{path} is {KINDS[type(value)]}")

    if isinstance(value, list):
        for item in value:
            facts |= of_json(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, member in value.items():
            facts |= of_json(member, f"{path}/{key}")
            if key in CODES and isinstance(member, (str, int)):
                facts.add(f"{path}/{key} may be {member}")
    return facts


def of_columns(columns, path):
    return {f"{path} has {column} as column {number}" for number, column in enumerate(columns, 1)}


def of_geopackage(content, path):
    # A copy in memory can't be in WAL mode, which these two bytes of the header would ask for.
    database = sqlite3.connect(":memory:")
    database.deserialize(content[:18] + b"\1\1" + content[20:])
    facts = set()
    for (table,) in database.execute("select name from sqlite_master where type = 'table'").fetchall():
        columns = database.execute("select name || ' ' || type from pragma_table_info(?)", [table])
        facts |= of_columns([column for (column,) in columns], f"{path}/{table}")
    database.close()
    return facts


def of_file(content, path):
    facts = {f"{path} is written"}
    if path.endswith("json"):
        facts |= of_json(json.loads(content), path)
    elif path.endswith(".csv"):
        facts |= of_columns(next(csv.reader(io.StringIO(content.decode("utf-8-sig")))), path)
    elif path.endswith(".gpkg"):
        facts |= of_geopackage(content, path)
    return facts


def of_folder(folder):
    files = [file for file in folder.rglob("*") if file.is_file()]
    return set().union(*(of_file(file.read_bytes(), file.relative_to(folder).as_posix()) for file in files))


def of_answer(answer, path):
    media_type = answer.headers.get("Content-Type", "").split(";")[0]
    facts = {f"{path} gives {answer.status} with {media_type}"}
    facts |= {f"{path} has {name}" for name in answer.headers if name in ("Location", "Link", "Preference-Applied")}
    if media_type.endswith("json"):
        facts |= of_json(answer.json(), path)
    elif media_type == "application/zip":
        with zipfile.ZipFile(io.BytesIO(answer.body)) as archive:
            facts = facts.union(*(of_file(archive.read(name), f"{path}/{name}") for name in archive.namelist()))
    elif media_type == "multipart/related":
        facts |= {f"{path} has the part {part.decode()}" for part in re.findall(rb"Content-ID: (\S+)", answer.body)}
    return facts


def of_help(text):
    """Each option, whether it takes a value, and its choices. One that is only mentioned in passing doesn't count."""
    facts = set()
    for short, option, placeholder in re.findall(r"(?m)^  (-\w, )?(--\S+)(?: (\S+))?", text):
        facts |= {option, short + option, f"{option} takes {'a value' if placeholder else 'none'}"}
        if re.fullmatch(r"[a-z|-]+", placeholder):
            facts |= {f"{option} may be {choice}" for choice in placeholder.split("|")}
    for folded in re.findall(r"(?m)^ +(?:with| {4}) (--.*)", text):
        facts |= set(folded.split())
    return facts
