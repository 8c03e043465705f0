package constructs

import (
	"bytes"
	"compress/flate"
	"io"
	"math"

	"fuzzyclips/fuzzy"
	"fuzzyclips/internal/lang/construct"
	"fuzzyclips/internal/stored/payload"
	"fuzzyclips/internal/value"
)

// version is that of the image's content, which is a DEFLATE stream of a count
// and that many steps. In the terms of package payload, a step is:
//
//	action                       a count
//	keyword, module, name, text  four names
//	modes                        a count
//	salience, certainty          an integer value and a float
//	hedged sets                  a count, and for each its words as a name
//	                             and then a fuzzy value
//
// Nothing in it depends on how constructs are compiled, so that every later
// release can read it. Version 2 adds the action speak.
const version = 2

// largestContent keeps a small file from inflating to fill the memory.
const largestContent = 256 << 20

func encode(steps []step) []byte {
	var e payload.Encoder
	e.Count(len(steps))
	for _, s := range steps {
		e.Count(int(s.action))
		for _, name := range []string{s.keyword, s.module, s.name, s.text} {
			e.Name(name)
		}
		e.Count(int(s.modes))
		e.Value(value.Int(s.salience))
		e.Float(s.certainty)
		e.Count(len(s.hedged))
		for _, h := range s.hedged {
			e.Name(h.Words)
			e.Value(value.Fuzzy(fuzzy.Value{Variable: &fuzzy.Variable{Name: h.Variable}, Name: h.Name, Set: h.Set}))
		}
	}
	return deflate(e.Bytes())
}

func deflate(data []byte) []byte {
	// The level is valid, and a buffer takes every write.
	var packed bytes.Buffer
	deflater, _ := flate.NewWriter(&packed, flate.DefaultCompression)
	_, _ = deflater.Write(data)
	_ = deflater.Close()
	return packed.Bytes()
}

func inflate(packed []byte) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(flate.NewReader(bytes.NewReader(packed)), largestContent+1))
	if err != nil || len(data) > largestContent {
		return nil, payload.Damage("its content cannot be unpacked")
	}
	return data, nil
}

func (p *Program) decode(packed []byte) ([]step, error) {
	data, err := inflate(packed)
	if err != nil {
		return nil, err
	}
	// The variables are not defined until the steps are taken.
	d := payload.NewDecoder(p.Machine, data, func(name string) (*fuzzy.Variable, error) {
		return &fuzzy.Variable{Name: name, Universe: fuzzy.Universe{From: -math.MaxFloat64, To: math.MaxFloat64}}, nil
	})
	var steps []step
	for n := d.Count(); n > 0 && d.Err() == nil; n-- {
		s, ok := decodeStep(d)
		if !ok && d.Err() == nil {
			return nil, payload.Damage("one of its definitions is not well formed")
		}
		steps = append(steps, s)
	}
	return steps, d.Finish()
}

func decodeStep(d *payload.Decoder) (s step, ok bool) {
	s.action = action(d.Index(int(actionCount)))
	s.keyword = d.Name()
	s.module = d.Name()
	s.name = d.Name()
	s.text = d.Name()
	s.modes = construct.Modes(d.Index(int(construct.AllModes) + 1))
	salience := d.Value()
	s.salience, s.certainty = int(salience.Int()), d.Float()
	for n := d.Count(); n > 0; n-- {
		words, v := d.Name(), d.Value().Fuzzy()
		if v == nil {
			return s, false
		}
		s.hedged = append(s.hedged, construct.Hedged{Variable: v.Variable.Name, Words: words, Name: v.Name, Set: v.Set})
	}
	named := s.name != "" || s.keyword == "defglobal" // as ?** is
	return s, named && salience.IsInt() && 0 <= s.certainty && s.certainty <= 1
}
