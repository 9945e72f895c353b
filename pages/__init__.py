"""The pages of the dashboard, in the order of the work: see shared/navigation.py."""
