name: scipy_olo
description: |
  SciPy's optimal leaf ordering of a dendrogram.

  The linkage is Ward's, as in the example of its documentation.
authors: The SciPy developers
citation: >-
  Virtanen, P. et al. (2020). SciPy 1.0: fundamental algorithms for scientific computing in Python.
  Nature Methods, 17, 261–272. https://doi.org/10.1038/s41592-019-0686-2
code: https://github.com/scipy/scipy
licence: BSD-3-Clause
inputs: [matrix, dissimilarity]
rows_only: true
randomised: false
function: scipy_olo_order.py:order
parameters: {method: ward}
environment:
  pip: [scipy==1.17.1, numpy==2.4.6]
