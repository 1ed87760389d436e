"""The printed forms: tables that flow over pages, inside a head and a foot that repeat."""
