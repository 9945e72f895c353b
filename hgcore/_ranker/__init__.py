"""The default link predictor, trained on masked interactions."""
