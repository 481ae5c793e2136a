"""Paths that share no link, node or risk group."""
