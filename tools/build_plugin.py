"""Builds the QGIS plugin's zip, without the program: python3 tools/build_plugin.py [FOLDER], by default artifacts."""
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PLUGIN = ROOT / "src" / "qgis" / "spatial_pmedian"


def add_plugin(archive: zipfile.ZipFile) -> None:
    """Adds the plugin's own files, under the folder that QGIS installs."""
    sources = sorted(path for path in PLUGIN.iterdir() if path.suffix in (".py", ".txt", ".svg"))
    for file in [*sources, ROOT / "LICENSE"]:
        archive.write(file, f"{PLUGIN.name}/{file.name}")


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"{PLUGIN.name}.zip"
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        add_plugin(archive)
    print(target)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "artifacts")
