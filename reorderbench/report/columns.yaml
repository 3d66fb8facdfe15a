# The key to the site's downloads. A suite's measures have their meanings where they are declared.
both:
  method: The method's name, with its parameters in brackets.
  protocol: How the matrices were given to the method. The glossary explains each protocol.
  pattern: The hidden pattern, or the family of a generated matrix. Real matrices have "real".
  kind: >-
    For hidden patterns, whether the values are binary or continuous. Otherwise, the type of truth:
    group, position, both, cycle or ranking.
  performance: A copy of the suite's main measure, under a name that all suites share.
  peak_memory: The most memory that a call took, in bytes. It is blank where it was not measured.
leaderboard:
  measure: The measure by which the methods are ranked.
  ci_low: The lower end of the 95% interval of that measure, for this row's matrices.
  ci_high: The upper end of that interval.
  samples: The number of this row's samples. Each shuffle of a real matrix counts.
  failures: The number of calls that failed, or broke a limit. They have the worst figure.
  seconds: The mean time of a call, over all sizes of matrix.
  overruns: The number of calls that took longer than the budget.
  called_again: The number of samples on which the method was called again, to order the columns.
  coverage: The share of all samples that the method has. Below 1, it has no rank.
  mean: The method's mean of the ranked measure, over all its rows of this protocol.
  mean_ci_low: The lower end of the 95% interval of that mean.
  mean_ci_high: The upper end of that interval.
  rank: The method's place by that mean.
  rank_low: The best place that the paired 95% intervals allow.
  rank_high: The worst place that they allow.
  win_rate: How often it beats another method on one matrix. A tie counts half.
  development: Its mean on the development part of the real matrices, on which tuning is allowed.
  transposed: Its mean under the transposed protocol, which judges the order of the columns.
  part: The part of the real matrices that is ranked.
  edition: The edition of the official samples. Figures of different editions do not compare.
  seeds: The number of seeds with which it was run.
  seed_sd: The standard deviation of its mean between those seeds.
  time_exponent: The power of the size with which its time grows.
  group: Its name without parameters. Settings of one method share it.
  variant_of: The method of which it is a restricted form. A variant takes no place.
  budget: The time limit that it was given, in seconds.
  told_pattern: Whether it is told which pattern the matrix hides. Tables mark this †.
  developed_in_view: Whether it was developed or trained on matrices of this suite (‡).
  outside: Whether it is an outside implementation, run from its own code (§).
  tuned: Whether its parameters were chosen from several settings (¶).
  settings_tried: The number of those settings.
  fails_fresh: Whether it did much worse on samples from a new seed (!).
  changed: Whether its rows lie in a file that was edited afterwards (?).
  origin: Whether it was run by this site's owner, shipped with reorderbench, or submitted as orders.
  verified: Whether its orders were scored again, or its rows compared with the shipped ones.
  machine: The processor on which it was timed.
  time_self_reported: Whether its time was reported by its authors.
results:
  sample_id: The name of the sample.
  row: The number of the sample in its benchmark.
  size: The number of rows of the matrix. For a generated table, it is the longer side.
  template: The number of the noise-free matrix from which the sample was generated.
  shapes: The number of hidden shapes.
  swaps: The number of random swaps that disorder the sample, or -1 if it is fully shuffled.
  noise: The level of scattered noise, from 0 to 16.
  cluster_noise: The level of the noise that several rows share, from 0 to 16.
  level: The difficulty of a generated matrix, from 0 to 9.
  matrix: The name of the real matrix.
  shuffle: The number of its shuffle.
  score: How clearly the matrix shows its shapes in the method's order; or the value of a criterion.
  truth_score: The same in the true order; or the best value that any method reached.
  seconds: The time of the call.
  status: One of ok, error, invalid, timeout, memory and crashed.
  reason: Why the call failed.
  order: The rows of the sample in their new order, counted from 0. It is blank if it was not kept.
  column_order: The same for the columns, if they have an order of their own.
  seed: The seed of the run.
  called_again: Whether the method was called again, to order the columns.
