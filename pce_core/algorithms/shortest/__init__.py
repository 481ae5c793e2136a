"""Least-weight paths and trees."""
