"""Path computation with a narrated trace. Only the names in `__all__` are public."""

from pce_core.algorithms.catalogue import ALGORITHMS
from pce_core.algorithms.compute import compute
from pce_core.formats import load
from pce_core.model.errors import PceError, RequestError, TopologyError
from pce_core.model.result import Path, Result, Trace
from pce_core.model.topology import Topology

__all__ = [
    "ALGORITHMS",
    "Path",
    "PceError",
    "RequestError",
    "Result",
    "Topology",
    "TopologyError",
    "Trace",
    "compute",
    "load",
]
