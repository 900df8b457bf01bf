"""Writes the embedded table of Unicode's canonical decompositions: a line for each character, followed by its parts.

Run it from the project's root: python3 tools/make_accent_table.py
"""
import gzip
import unicodedata
from pathlib import Path

TABLE = Path("src/SpatialPMedian/Input/Text/accents.txt.gz")


def main() -> None:
    lines = []
    for character in map(chr, range(0x80, 0x10000)):
        parts = unicodedata.normalize("NFD", character)
        # Korean syllables come apart by arithmetic, and have no entry in Unicode's database.
        if parts != character and unicodedata.decomposition(character):
            lines.append(character + parts)
    TABLE.write_bytes(gzip.compress("\n".join(lines).encode(), mtime=0))
    print(f"{len(lines)} characters from Unicode {unicodedata.unidata_version}")


if __name__ == "__main__":
    main()
