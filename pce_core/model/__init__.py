"""Topologies, requests, results and errors. Imports nothing else of the project."""
