"""The path algorithms, their catalogue, and `compute`, which runs them."""
