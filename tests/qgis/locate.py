"""Fills in the plugin's "Locate stations" and runs it. After the arguments of clean_profile.py come OPTION=VALUE."""
import sys

from clean_profile import APPLICATION, leave, processing

ALGORITHM = APPLICATION.processingRegistry().algorithmById("pmedian:locate")

values = {}
for argument in sys.argv[3:]:
    option, text = argument.split("=", 1)
    key = option.upper().replace("-", "_")
    box = ALGORITHM.parameterDefinition(key)
    values[key] = box.options().index(text) if box.type() == "enum" else text

leave(bool(processing.run(ALGORITHM, values)))
