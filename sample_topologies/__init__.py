"""The networks that `sample:NAME` opens."""
