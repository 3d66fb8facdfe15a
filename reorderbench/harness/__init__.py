"""Running methods over a benchmark, and turning the results into leaderboards."""
