"""What-if analyses. Modules that need SciPy are imported when an analysis first runs."""
