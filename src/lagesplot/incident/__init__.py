"""An incident: its journal of events, the situation they add up to, and the operations that write them."""
