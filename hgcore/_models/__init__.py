"""Kernels, the SVM and simple link indices."""
