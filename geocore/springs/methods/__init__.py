"""The geotechnics of a pile's springs stands here, one method a file."""
