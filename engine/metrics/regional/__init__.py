"""Reactivity scales from gridded output. These modules feed the metric specs a day at a time; the specs do the sums."""
