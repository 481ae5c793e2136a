"""Where nodes are drawn."""

from pce_core.layout.placing import positions, relayout

__all__ = ["positions", "relayout"]
