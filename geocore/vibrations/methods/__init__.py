"""The laws of vibration, the limits, and what they leave unchecked."""
