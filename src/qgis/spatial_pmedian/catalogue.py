"""pmedian's commands and options, as the program itself described them when the plugin was built."""
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Dict, List, Optional


@dataclass(frozen=True)
class Option:
    name: str
    key: str
    kind: str
    group: str
    label: str
    help: str
    placeholder: str
    is_common: bool
    is_required: bool
    parent: Optional[str]
    contents: Optional[str]
    field_of: List[str]
    choices: List[str]
    least: Optional[float]
    most: Optional[float]

    @property
    def is_layer(self) -> bool:
        return self.contents in ("places", "lines", "table")


@dataclass(frozen=True)
class Command:
    name: str
    title: str
    description: str
    options: List[Option]
    files: List[str]
    """The results that it names."""

    def takes(self, option_name: str) -> bool:
        return any(option.name == option_name for option in self.options)


def commands() -> List[Command]:
    """Those that write a folder of results."""
    catalogue = json.loads(Path(__file__).with_name("catalogue.json").read_text(encoding="utf-8"))
    return [_command(entry) for entry in catalogue["commands"] if entry["writes_folder"]]


def _command(entry: Dict[str, Any]) -> Command:
    options = [Option(**option) for option in entry["options"]]
    files = [output["file"] for output in entry["outputs"] if output["file"]]
    return Command(entry["name"], entry["title"], entry["description"], options, files)
