"""The support vector machine, and the predictors of pairs and complexes built on it."""
