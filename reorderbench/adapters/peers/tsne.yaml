name: tsne
description: |
  scikit-learn's t-SNE of the rows in one dimension.

  The other settings are its defaults, with a perplexity of at most a third of the rows.
  Dissimilarities are passed as precomputed distances, for which it needs a random start.
authors: The scikit-learn developers
citation: >-
  van der Maaten, L. and Hinton, G. (2008). Visualizing data using t-SNE. Journal of Machine
  Learning Research, 9, 2579–2605.
code: https://github.com/scikit-learn/scikit-learn
licence: BSD-3-Clause
inputs: [matrix, dissimilarity]
rows_only: true
function: tsne_order.py:order
parameters: {perplexity: 30}
environment:
  pip: [numpy==2.4.6, scipy==1.17.1, scikit-learn==1.9.1]
