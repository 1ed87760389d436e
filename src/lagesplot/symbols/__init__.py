"""The symbol catalogue, and the check of an object's attributes against it."""
