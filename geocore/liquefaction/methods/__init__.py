"""The methods for liquefaction and flow slides, and what they leave unchecked."""
