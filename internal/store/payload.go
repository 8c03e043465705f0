package store

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/construct"
)

// version is that of the payload, which is a DEFLATE stream of steps:
//
//	step   = action:byte keyword module name text:string
//	         sequenceExpansion:byte salience:varint certainty:float
//	         count:uvarint hedged...
//	hedged = variable words name:string count:uvarint (x y:float)...
//	string = length:uvarint byte...
//	float  = IEEE 754 double, big-endian
//
// Nothing in it depends on how constructs are compiled, so that every later
// release can read it.
const version = 1

// largestPayload keeps a small file from inflating to fill the memory.
const largestPayload = 256 << 20

func encode(steps []step) []byte {
	var b []byte
	for _, s := range steps {
		b = appendStrings(append(b, byte(s.action)), s.keyword, s.module, s.name, s.text)
		if b = append(b, 0); s.sequenceExpansion {
			b[len(b)-1] = 1
		}
		b = appendFloat(binary.AppendVarint(b, int64(s.salience)), s.certainty)
		b = binary.AppendUvarint(b, uint64(len(s.hedged)))
		for _, h := range s.hedged {
			b = binary.AppendUvarint(appendStrings(b, h.Variable, h.Words, h.Name), uint64(len(h.Set)))
			for _, point := range h.Set {
				b = appendFloat(appendFloat(b, point.X), point.Y)
			}
		}
	}
	// The level is valid, and a buffer takes every write.
	var payload bytes.Buffer
	deflater, _ := flate.NewWriter(&payload, flate.DefaultCompression)
	_, _ = deflater.Write(b)
	_ = deflater.Close()
	return payload.Bytes()
}

func appendStrings(b []byte, texts ...string) []byte {
	for _, text := range texts {
		b = append(binary.AppendUvarint(b, uint64(len(text))), text...)
	}
	return b
}

func appendFloat(b []byte, f float64) []byte {
	return binary.BigEndian.AppendUint64(b, math.Float64bits(f))
}

func decode(payload []byte) ([]step, error) {
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(payload)), largestPayload+1))
	if err != nil || len(data) > largestPayload {
		return nil, errors.New("its content cannot be unpacked")
	}
	var steps []step
	for d := (decoder{data: data}); len(d.data) > 0; {
		if steps = append(steps, d.step()); d.faulty {
			return nil, errors.New("its content is not well formed")
		}
	}
	return steps, nil
}

// A decoder gives zeros once it has met a fault.
type decoder struct {
	data   []byte
	faulty bool
}

func (d *decoder) require(ok bool) bool {
	if !ok {
		d.data, d.faulty = nil, true
	}
	return !d.faulty
}

func (d *decoder) step() step {
	s := step{
		action: action(d.bytes(1)[0]), keyword: d.string(), module: d.string(), name: d.string(), text: d.string(),
		sequenceExpansion: d.bytes(1)[0] != 0, salience: d.integer(), certainty: d.float(),
	}
	d.require(slices.Contains([]action{define, defineConstants, imply, remove}, s.action) && s.name != "" && isDegree(s.certainty))
	for n := d.count(); n > 0 && !d.faulty; n-- {
		s.hedged = append(s.hedged, construct.Hedged{Variable: d.string(), Words: d.string(), Name: d.string(), Set: d.set()})
	}
	return s
}

func (d *decoder) set() fuzzy.Set {
	var set fuzzy.Set
	least := -math.MaxFloat64
	for n := d.count(); n > 0 && !d.faulty; n-- {
		point := fuzzy.Point{X: d.float(), Y: d.float()}
		d.require(least <= point.X && point.X <= math.MaxFloat64 && isDegree(point.Y))
		set, least = append(set, point), point.X
	}
	d.require(len(set) > 0)
	return set
}

func isDegree(f float64) bool { return 0 <= f && f <= 1 }

func (d *decoder) bytes(n int) []byte {
	if !d.require(n <= len(d.data)) {
		return make([]byte, n)
	}
	front := d.data[:n]
	d.data = d.data[n:]
	return front
}

// count reads a number of things, each of which takes a byte or more.
func (d *decoder) count() int {
	n, size := binary.Uvarint(d.data)
	if !d.require(size > 0 && n <= uint64(len(d.data)-size)) {
		return 0
	}
	d.bytes(size)
	return int(n)
}

func (d *decoder) integer() int {
	n, size := binary.Varint(d.data)
	if d.require(size > 0) {
		d.bytes(size)
	}
	return int(n)
}

func (d *decoder) string() string { return string(d.bytes(d.count())) }

func (d *decoder) float() float64 { return math.Float64frombits(binary.BigEndian.Uint64(d.bytes(8))) }
