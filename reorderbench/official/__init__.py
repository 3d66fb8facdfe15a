"""The project's own leaderboard: official and fresh samples, `rank`, entries and contests."""
