"""The map sheets: lägeskarta and situationsskiss, on paper and in a browser."""
