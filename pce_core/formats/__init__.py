"""Importers and exports. docs/formats.md describes them."""

from pce_core.formats.choices import TITLES as CHOICES
from pce_core.formats.choices import Choice
from pce_core.formats.loading import is_builtin, load, load_builtin
from pce_core.formats.notebooks import from_networkx, to_pyvis
from pce_core.formats.reading import DemandReading, Reading, read, read_demands
from pce_core.formats.results import demands_csv, result_csv, result_json, trace_csv
from pce_core.formats.samples import sample_names
from pce_core.formats.spreadsheet import rows_to_csv
from pce_core.formats.topohub import GALLERY_GROUPS, GalleryEntry, gallery
from pce_core.formats.writing import EXPORTS, Export, save, write, write_bytes

__all__ = [
    "CHOICES",
    "EXPORTS",
    "GALLERY_GROUPS",
    "Choice",
    "DemandReading",
    "Export",
    "GalleryEntry",
    "Reading",
    "demands_csv",
    "from_networkx",
    "gallery",
    "is_builtin",
    "load",
    "load_builtin",
    "read",
    "read_demands",
    "result_csv",
    "result_json",
    "rows_to_csv",
    "sample_names",
    "save",
    "to_pyvis",
    "trace_csv",
    "write",
    "write_bytes",
]
