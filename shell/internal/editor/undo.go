package editor

// changes holds the states of a block that undo and redo go back to.
type changes struct {
	done, undone []block
	// typing is set while a word is being typed, which is undone as one.
	typing bool
}

// note takes in what a key has done.
func (c *changes) note(before, after block, code rune) {
	if after.text != before.text {
		if !c.typing || code <= ' ' || isCommandKey(code) {
			c.done = append(c.done, before)
		}
		c.undone = nil
	}
	c.typing = after.text != before.text && code >= ' ' && !isCommandKey(code)
}

func (c *changes) undo(now block) block { return c.shift(&c.done, &c.undone, now) }
func (c *changes) redo(now block) block { return c.shift(&c.undone, &c.done, now) }

func (c *changes) shift(from, to *[]block, now block) block {
	c.typing = false
	last := len(*from) - 1
	if last < 0 {
		return now
	}
	then := (*from)[last]
	*from, *to = (*from)[:last], append(*to, now)
	return then
}
