"""The parts of the What-if page. docs/what-if.md describes it."""
