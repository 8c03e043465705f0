package rete

// chains groups items by a hash, and keeps those of each hash in the order in which
// they were added. It needs no room in the items, since few of them are ever in one.
type chains[T any] struct {
	byHash map[uint64]chain[T]
	byItem map[*T]*chainLink[T]
	// unhashed counts the items that have no hash, and so are in no chain.
	unhashed int
}

type chain[T any] struct{ oldest, newest *chainLink[T] }

type chainLink[T any] struct {
	item         *T
	older, newer *chainLink[T]
	hash         uint64
	hashed       bool
}

func (l *chainLink[T]) itemOrNil() *T {
	if l == nil {
		return nil
	}
	return l.item
}

func newChains[T any](size int) chains[T] {
	return chains[T]{byHash: make(map[uint64]chain[T]), byItem: make(map[*T]*chainLink[T], size)}
}

// has reports whether an item is in the chain of a hash.
func (c *chains[T]) has(item *T, hash uint64) bool {
	l := c.byItem[item]
	return l != nil && l.hashed && l.hash == hash
}

func (c *chains[T]) add(item *T, hash uint64, hashed bool) {
	l := &chainLink[T]{item: item, hash: hash, hashed: hashed}
	c.byItem[item] = l
	if !hashed {
		c.unhashed++
		return
	}
	ends := c.byHash[hash]
	l.older = ends.newest
	if l.older == nil {
		ends.oldest = l
	} else {
		l.older.newer = l
	}
	ends.newest = l
	c.byHash[hash] = ends
}

// remove takes out an item, if it is there.
func (c *chains[T]) remove(item *T) {
	l := c.byItem[item]
	if l == nil {
		return
	}
	delete(c.byItem, item)
	if !l.hashed {
		c.unhashed--
		return
	}
	ends := c.byHash[l.hash]
	if l.older == nil {
		ends.oldest = l.newer
	} else {
		l.older.newer = l.newer
	}
	if l.newer == nil {
		ends.newest = l.older
	} else {
		l.newer.older = l.older
	}
	if ends.oldest == nil {
		delete(c.byHash, l.hash)
	} else {
		c.byHash[l.hash] = ends
	}
}
