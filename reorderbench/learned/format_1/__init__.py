"""The networks that weights of format 1 are for. They still run, but are no longer trained."""
