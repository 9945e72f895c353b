"""The dashboard: navigation and nothing else."""
