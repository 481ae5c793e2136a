"""The app's pages: layout and wiring only."""
