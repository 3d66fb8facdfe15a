name: rastermap
description: |
  Rastermap, which clusters the rows and sorts the clusters by their correlations.

  It is called with its own defaults, but for 40 clusters in place of 100. That default is for
  thousands of rows, and takes about a minute on one core. With under 80 rows it lowers the number
  itself. If there are at most 50 distinct rows once they are standardised, it is given one of each
  and n_clusters=None, which is its way for small inputs. Its documentation suggests more locality
  and a time lag for sequences in time. It leaves out constant rows, which go last.
authors: [Carsen Stringer, Marius Pachitariu]
citation: >-
  Stringer, C., Zhong, L., Syeda, A., Du, F., Kesa, M. and Pachitariu, M. (2024). Rastermap: a
  discovery method for neural population recordings. Nature Neuroscience.
  https://doi.org/10.1038/s41593-024-01783-4
code: https://github.com/MouseLand/rastermap
licence: GPL-3.0
inputs: [matrix]
rows_only: true
function: rastermap_order.py:order
parameters: {n_clusters: 40, n_PCs: 200, locality: 0.0, time_lag_window: 0}
environment:
  pip: [rastermap==1.0, numpy==2.4.6, scipy==1.17.1, scikit-learn==1.9.1, numba==0.68.1, llvmlite==0.50.0]
