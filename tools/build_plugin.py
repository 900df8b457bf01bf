"""Builds the QGIS plugin's zip without the program, for use with an installed pmedian."""
import argparse
import subprocess
import zipfile
from pathlib import Path
from typing import Optional

ROOT = Path(__file__).resolve().parent.parent
PLUGIN = ROOT / "src" / "qgis" / "spatial_pmedian"


def catalogue(program: Optional[str] = None) -> bytes:
    """The commands and options from which the plugin makes its forms, as a pmedian built here describes them."""
    project = str(ROOT / "src" / "SpatialPMedian.Cli")
    if program is None:
        subprocess.run(["dotnet", "build", project, "--verbosity=quiet"], check=True, stdout=subprocess.DEVNULL)
    command = [program] if program else ["dotnet", "run", "--no-build", "--project", project, "--"]
    return subprocess.run([*command, "--catalogue"], check=True, stdout=subprocess.PIPE).stdout


def add_plugin(archive: zipfile.ZipFile, program: Optional[str] = None) -> None:
    """Adds the plugin's own files, under the folder that QGIS installs."""
    sources = sorted(path for path in PLUGIN.iterdir() if path.suffix in (".py", ".txt", ".svg"))
    for file in [*sources, ROOT / "LICENSE"]:
        archive.write(file, f"{PLUGIN.name}/{file.name}")
    archive.writestr(f"{PLUGIN.name}/catalogue.json", catalogue(program))


def main(folder: Path, program: Optional[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"{PLUGIN.name}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        add_plugin(archive, program)
    print(target)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "artifacts")
    parser.add_argument("--program", help="a pmedian to take the options from, in place of building one")
    arguments = parser.parse_args()
    main(arguments.folder, arguments.program)
