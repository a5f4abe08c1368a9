"""The normals at the points of a curve or a surface. Needs no Firedrake."""

import numpy as np
from scipy.sparse import csc_array

from .arrays import area_vectors


def normals(points: np.ndarray, facets: np.ndarray) -> np.ndarray:
    """Return the derivative of the enclosed volume by each point, as far as these facets go."""
    return sharing(facets, len(points)) @ area_vectors(points.take(facets, axis=0))


def unit(vectors: np.ndarray) -> np.ndarray:
    lengths = np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
    return vectors / np.maximum(lengths, 1e-300)[:, None]


def sharing(facets: np.ndarray, count: int) -> csc_array:
    """Return the matrix that shares each facet's value out among its corners."""
    shares, starts = np.full(facets.size, 1 / facets.shape[1]), np.arange(len(facets) + 1)
    return csc_array((shares, facets.ravel(), facets.shape[1] * starts), (count, len(facets)))
