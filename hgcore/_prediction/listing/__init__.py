"""Which pairs make a list: filters, references, and what crowds it."""
