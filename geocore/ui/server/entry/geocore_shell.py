"""Streamlit's main script. Its folder goes first on sys.path, so it holds nothing else."""

from geocore.ui.screens.shell import shell

shell()
