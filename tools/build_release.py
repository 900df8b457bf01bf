"""Builds the downloads for one platform: python3 tools/build_release.py win-x64|linux-x64|osx-arm64.

It writes artifacts/pmedian-RID.zip, the program as one file that needs no .NET, with its licences, manual and sample;
and artifacts/spatial_pmedian-RID.zip, the QGIS plugin with that program inside.
"""
import argparse
import subprocess
import zipfile
from pathlib import Path

import build_plugin
import licences

ROOT = build_plugin.ROOT
ARTIFACTS = ROOT / "artifacts"
PLATFORMS = ["win-x64", "linux-x64", "osx-arm64"]


def publish(platform: str, work: Path) -> Path:
    """Compiles the program ahead of time into one file."""
    # Compression slows every start a little, but Wine can't load the Windows program without it.
    is_compressed = platform.startswith("win")
    command = [
        "dotnet",
        "publish",
        str(ROOT / "src" / "SpatialPMedian.Cli"),
        f"--runtime={platform}",
        "--self-contained",
        f"--artifacts-path={work}",
        f"--output={work / 'program'}",
        "--verbosity=quiet",
        "-p:PublishSingleFile=true",
        "-p:IncludeNativeLibrariesForSelfExtract=true",
        f"-p:EnableCompressionInSingleFile={is_compressed}",
        "-p:DebugType=none",
        # .NET's own libraries come compiled. Compiling them again with ours takes minutes.
        "-p:PublishReadyToRunComposite=false",
        # The ordinary build has run them.
        "-p:RunAnalyzers=false",
    ]
    subprocess.run(command, check=True)
    return work / "program" / ("pmedian.exe" if platform.startswith("win") else "pmedian")


def add_program(archive: zipfile.ZipFile, folder: str, program: Path, notices: dict[str, bytes]) -> None:
    entry = zipfile.ZipInfo.from_file(program, folder + program.name)
    # Marks it as a Unix file that may be run, whichever system builds the zip.
    entry.create_system = 3
    entry.external_attr = 0o100755 << 16
    archive.writestr(entry, program.read_bytes(), zipfile.ZIP_DEFLATED)

    archive.write(ROOT / "THIRD-PARTY-NOTICES.md", folder + "THIRD-PARTY-NOTICES.md")
    for name, text in notices.items():
        archive.writestr(f"{folder}licences/{name}", text)


def add_manual_and_sample(archive: zipfile.ZipFile) -> None:
    files = [ROOT / "LICENSE", ROOT / "README.md", *(ROOT / "docs").iterdir(), *(ROOT / "data").iterdir()]
    for file in sorted(files):
        archive.write(file, file.relative_to(ROOT).as_posix())


def main(platform: str) -> None:
    work = ARTIFACTS / "build" / platform
    program = publish(platform, work)
    notices = licences.of_build(work / "obj" / "SpatialPMedian.Cli" / "project.assets.json", platform)

    download = ARTIFACTS / f"pmedian-{platform}.zip"
    with zipfile.ZipFile(download, "w", zipfile.ZIP_DEFLATED) as archive:
        add_program(archive, "", program, notices)
        add_manual_and_sample(archive)
    print(download)

    plugin = ARTIFACTS / f"{build_plugin.PLUGIN.name}-{platform}.zip"
    with zipfile.ZipFile(plugin, "w", zipfile.ZIP_DEFLATED) as archive:
        build_plugin.add_plugin(archive)
        add_program(archive, f"{build_plugin.PLUGIN.name}/bin/", program, notices)
    print(plugin)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Builds the downloads for one platform into artifacts.")
    parser.add_argument("platform", choices=PLATFORMS)
    main(parser.parse_args().platform)
