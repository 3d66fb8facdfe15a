"""How others join: entries for the leaderboard, and sealed contests."""
