"""The home page: one request, and its trace."""
