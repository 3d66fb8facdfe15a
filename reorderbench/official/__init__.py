"""The official samples of each suite, and a method's place among the baselines on them."""
