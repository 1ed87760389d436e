"""From events to what they add up to at one moment. Each subject is folded on its own."""
