package main

import (
	"errors"
	"flag"

	"golang.org/x/text/encoding"

	"fuzzyclips/internal/charset/codepage"
)

// encodingFlag declares --encoding. What it points to stays nil if none is named.
func encodingFlag(flags *flag.FlagSet) *encoding.Encoding {
	chosen := new(encoding.Encoding)
	const meaning = "read files that have no byte order mark in this `ENCODING`, such as windows-1251"
	flags.Func("encoding", meaning, func(name string) error {
		*chosen = codepage.Named(name)
		if *chosen == nil {
			return errors.New("no such encoding; for what Excel or Notepad saved, try windows-1252 (Western), " +
				"windows-1250 (Central European) or windows-1251 (Cyrillic)")
		}
		return nil
	})
	return chosen
}
