"""The parts of the Learn page, and Predict mode for any player."""
