package value

// A Handle makes an object addressable. A fact or instance embeds one, so
// that taking its address allocates nothing. A Handle must not be copied.
type Handle struct {
	cell cell
	bits uint64
}

// Init ties the handle to its object. The identity only spreads hashes: two
// addresses are equal if they come from the same handle.
func (h *Handle) Init(kind Kind, identity uint64, object Object) {
	h.cell.object, h.bits = object, identity<<kindBits|uint64(kind)
}

// Address returns the value that refers to the object.
func (h *Handle) Address() Value { return Value{&h.cell, h.bits} }

// Object returns the object given to Init.
func (h *Handle) Object() Object { return h.cell.object }

// SetFields stores the object's fields. It may be called only once.
func (h *Handle) SetFields(fields []Value) { h.cell.items = fields }

// Fields returns what SetFields stored.
func (h *Handle) Fields() []Value { return h.cell.items }

// FieldsValue returns the object's fields as a multifield, without allocating.
func (h *Handle) FieldsValue() Value { return multifield(&h.cell, 0, len(h.cell.items)) }

// Placeholder returns an address that refers to nothing and prints as text.
func Placeholder(kind Kind, text string) Value {
	handle := new(Handle)
	handle.Init(kind, 0, placeholder(text))
	return handle.Address()
}

type placeholder string

func (p placeholder) String() string { return string(p) }
