"""A method is a function from a matrix to an order of its rows."""


def by_degree(matrix):
    return matrix.sum(axis=1).argsort()
