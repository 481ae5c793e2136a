"""The parts of the Topology page, and the editing that the Explore page shares with it."""
