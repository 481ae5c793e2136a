"""Importers and exports. docs/formats.md describes them."""

from pce_core.formats.choices import Choice
from pce_core.formats.loading import is_builtin, load, load_builtin
from pce_core.formats.reading import Reading, read
from pce_core.formats.samples import sample_names
from pce_core.formats.topohub import GALLERY_GROUPS, GalleryEntry, gallery

__all__ = [
    "GALLERY_GROUPS",
    "Choice",
    "GalleryEntry",
    "Reading",
    "gallery",
    "is_builtin",
    "load",
    "load_builtin",
    "read",
    "sample_names",
]
