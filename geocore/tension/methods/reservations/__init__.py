"""What is unchecked in a tension pile design, and could turn its verdict."""
