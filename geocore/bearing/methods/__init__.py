"""The geotechnics of a compression pile stands here, one method a file."""
