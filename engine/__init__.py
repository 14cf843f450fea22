"""The reference engine: reads specs, simulates, and evaluates metrics."""
