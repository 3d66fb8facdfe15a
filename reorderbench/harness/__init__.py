"""Evaluating and tuning methods, and the schedule of their calls."""
