"""Text to positions and shapes, and back. Knows nothing of incidents."""
