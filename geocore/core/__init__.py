"""What every calculation is built from: inputs, numbers, formulas and documents."""
