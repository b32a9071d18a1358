"""The geotechnics of tension piles, one method a file."""
