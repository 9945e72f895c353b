"""A visitor's data, jobs and results: what the pages talk to."""
