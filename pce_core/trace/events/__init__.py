"""What algorithms report: small frozen facts, with no prose and no colours.

Nodes and arcs are numbers, and values are in millionths. Each module's union is closed, so mypy
fails a narrator that leaves a kind out.
"""

from pce_core.trace.events.bounded import BoundsEvent, LabelEvent
from pce_core.trace.events.cached import CachedEvent
from pce_core.trace.events.disjoint import DisjointEvent
from pce_core.trace.events.flow import FlowEvent
from pce_core.trace.events.ilp import IlpEvent
from pce_core.trace.events.k_paths import KPathsEvent
from pce_core.trace.events.run import RunEvent
from pce_core.trace.events.search import SearchEvent
from pce_core.trace.events.vector import VectorEvent
from pce_core.trace.events.widest import WidestEvent
from pce_core.trace.events.wsrlg import WsrlgEvent

Event = (
    RunEvent
    | SearchEvent
    | VectorEvent
    | CachedEvent
    | BoundsEvent
    | LabelEvent
    | FlowEvent
    | WidestEvent
    | KPathsEvent
    | DisjointEvent
    | WsrlgEvent
    | IlpEvent
)
