"""Gathers the licences of everything inside a build, from the packages that it was made of."""
import json
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def of_build(assets_file: Path, platform: str) -> dict[str, bytes]:
    """Each package's own licence files by name, and an index that gives the terms and the owner of every one."""
    assets = json.loads(assets_file.read_text(encoding="utf-8"))
    files: dict[str, bytes] = {}
    index = []
    for package in sorted(libraries(assets, platform) + runtimes(assets, platform), key=str.lower):
        folder = folder_of(package, assets)
        name = package.split("/")[0]
        index.append(describe(package, folder / f"{name.lower()}.nuspec"))
        for file in sorted(folder.iterdir()):
            if file.is_file() and LICENCE_FILE.search(file.name):
                files[f"{name}/{file.name}"] = file.read_bytes()

    files["INDEX.txt"] = "\n\n".join(index).encode("utf-8") + b"\n"
    return files


def libraries(assets: dict[str, Any], platform: str) -> list[str]:
    """As NAME/VERSION, the packages that put code into the program."""
    target = next(packages for name, packages in assets["targets"].items() if name.endswith(f"/{platform}"))
    return [name for name, package in target.items() if package["type"] == "package" and is_shipped(package)]


def is_shipped(package: dict[str, Any]) -> bool:
    files = [*package.get("runtime", {}), *package.get("native", {})]
    return any(not file.endswith("_._") for file in files)


def runtimes(assets: dict[str, Any], platform: str) -> list[str]:
    """The same for .NET and ASP.NET Core themselves. Their versions are written as ranges, such as [10.0.1, 10.0.1]."""
    (framework,) = assets["project"]["frameworks"].values()
    packs = [pack for pack in framework["downloadDependencies"] if pack["name"].endswith(f".App.Runtime.{platform}")]
    used = [pack for pack in packs if "WindowsDesktop" not in pack["name"]]
    return [f"{pack['name']}/{pack['version'].strip('[]').split(',')[0]}" for pack in used]


def folder_of(package: str, assets: dict[str, Any]) -> Path:
    folders = [Path(root) / package.lower() for root in assets["packageFolders"]]
    return next(folder for folder in folders if folder.is_dir())


def describe(package: str, nuspec: Path) -> str:
    facts = {element.tag.split("}")[-1]: element.text for element in ElementTree.parse(nuspec).iter()}
    lines = [
        package.replace("/", " "),
        facts.get("copyright") or f"By {facts['authors']}",
        f"Licence: {facts.get('license') or facts['licenseUrl']}",
        facts.get("projectUrl"),
    ]
    return "\n".join(line for line in lines if line)
