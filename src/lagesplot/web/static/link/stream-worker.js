// One stream for all tabs: a browser allows only six connections to a server.

import { listen } from "./stream.js";

const tabs = new BroadcastChannel("lagesplot");
listen((beat) => tabs.postMessage(beat));
