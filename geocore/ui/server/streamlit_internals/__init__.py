"""All that leans on how Streamlit works inside, beyond its documented functions.

Each part has a test that fails when an upgrade breaks it: see test_streamlit_internals.py.
"""
