"""Tables of tests: filters on their rows, outcomes, and cut-offs."""
