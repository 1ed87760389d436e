"""The register of alarm boxes."""
