"""The geotechnics and the steel of a dolphin. A method takes only the numbers and groups that it uses."""
