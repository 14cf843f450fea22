"""Files to model values. Nothing here runs a simulation."""
