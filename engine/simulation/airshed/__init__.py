"""The airshed: transport on a layered grid, split from the chemistry."""
