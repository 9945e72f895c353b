"""The kernels, each a matrix that multiplies without being written out."""
