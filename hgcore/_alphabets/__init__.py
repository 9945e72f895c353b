"""Node labels and similarities from sequence, structure, function and topology."""
