# The fake platforms and webhook receivers are on loopback, and tests cannot wait for minutes.
querent:
  outgoing:
    allow: 127.0.0.1
    settle-time: 1500ms
    retry-delays: 50ms, 50ms, 50ms
