package clp

// Plain turns off every special path. It is for tests, and no part of the API.
func Plain() Option { return func(c *config) { c.plain = true } }
