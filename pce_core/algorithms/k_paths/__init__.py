"""Several light paths, which may overlap."""
