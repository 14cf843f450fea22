"""Properties that must hold for a study, tried on generated scenarios and mixtures."""
