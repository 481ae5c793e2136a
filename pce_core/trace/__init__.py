"""Events, their narration, and the steps that the player shows. See docs/trace.md."""
