"""Other programs' map files. `read.read_map_file` reads any of them, and `write.MAP_WRITERS` write them."""
