"""Paths whose narrowest link is as wide as can be."""
