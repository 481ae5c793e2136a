"""Controls that several pages share."""

from pce_ui.forms.picker import ask_for_more, topology_picker
from pce_ui.forms.request import ends_form, options_form, request_form
from pce_ui.forms.widgets import synced

__all__ = ["ask_for_more", "ends_form", "options_form", "request_form", "synced", "topology_picker"]
