"""Starts QGIS with the plugin's zip installed in a clean profile.

A script that imports this takes two arguments first: a scratch folder, and the folder that holds pmedian.
"""
import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SCRATCH, PROGRAMS = map(Path, sys.argv[1:3])
PLUGINS = SCRATCH / "profile" / "profiles" / "default" / "python" / "plugins"
os.environ.update(
    QT_QPA_PLATFORM="offscreen",
    QGIS_CUSTOM_CONFIG_PATH=str(SCRATCH / "profile"),
    HOME=str(SCRATCH),
    XDG_RUNTIME_DIR=str(SCRATCH),
    TMPDIR=str(SCRATCH),
    XDG_DATA_HOME=str(SCRATCH / "share"),
    XDG_CONFIG_HOME=str(SCRATCH / "config"),
    PATH=f"{PROGRAMS}:/usr/bin:{os.environ['PATH']}",
)


def start_qgis():
    from qgis import core, utils

    application = core.QgsApplication([], False)
    application.initQgis()
    subprocess.run(
        [sys.executable, ROOT / "tools" / "build_plugin.py", SCRATCH, "--program", PROGRAMS / "pmedian"],
        check=True,
        capture_output=True,
    )
    zipfile.ZipFile(SCRATCH / "spatial_pmedian.zip").extractall(PLUGINS)
    utils.plugin_paths = [str(PLUGINS), str(Path(application.pkgDataPath()) / "python" / "plugins")]
    sys.path += utils.plugin_paths
    import processing

    processing.core.Processing.Processing.initialize()
    utils.updateAvailablePlugins()
    assert utils.loadPlugin("spatial_pmedian") and utils.startProcessingPlugin("spatial_pmedian")
    return application, core, processing


def leave(has_passed):
    """QGIS may crash while Python tears its objects down, after all has been judged."""
    sys.stderr.flush()
    os._exit(0 if has_passed else 1)


APPLICATION, core, processing = start_qgis()
