"""All that leans on how Streamlit works inside, beyond its documented functions.

Each part has a test in tests/ui/server/test_streamlit_internals.py that fails when an upgrade breaks it.
"""
