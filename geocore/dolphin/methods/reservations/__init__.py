"""What is not checked, and could turn a dolphin's checks."""
