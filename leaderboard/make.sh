#!/bin/sh
# Makes the files in this folder. Run it from the checkout's root; it can be stopped and resumed.
set -euf
store=out/mini
results=out/leaderboard
methods=$(python -c "
import reorderbench as rb
listed = rb.methods().values()
print(*(f'-m {m.name}' for m in listed if m.built_in and m.family != 'exact' and m.name != 'faq'))")

reorderbench generate mini --out $store
for protocol in paper shuffled; do
  reorderbench evaluate $store --protocol $protocol --out $results --per-cell 100 $methods
  # faq is slow, so it gets fewer samples and is shown without a rank.
  reorderbench evaluate $store --protocol $protocol --out $results --per-cell 2 -m faq
done
reorderbench leaderboard $results --force \
  --out leaderboard/leaderboard.parquet --out leaderboard/leaderboard.md
