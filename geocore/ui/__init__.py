"""All of Streamlit: the shell, the input forms, and drawing a Document."""
