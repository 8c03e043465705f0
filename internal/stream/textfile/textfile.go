// Package textfile turns the bytes of a file into text: it finds the encoding,
// and translates the model of another tool. The [disk.Disk] that its functions
// take has the declared encoding, and hears their warnings.
package textfile

import (
	"strings"
	"unicode/utf8"

	"fuzzyclips/internal/charset"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/model"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/reader"
)

// ScriptMark starts the line by which Unix finds the program that runs a file.
const ScriptMark = "#!"

// Read returns the program text in the file that [disk.Disk.Locate] finds.
func Read(d *disk.Disk, name string, from reader.Pos) (*reader.Source, error) {
	data, path, err := d.ReadFile(name, from)
	if err != nil {
		return nil, err
	}
	return Decode(d, path, data)
}

// Preview is [Read] for the file that [disk.Disk.PreviewFile] finds.
func Preview(d *disk.Disk, name string, from reader.Pos) (*reader.Source, error) {
	data, path, err := d.PreviewFile(name, from)
	if err != nil {
		return nil, err
	}
	return Decode(d, path, data)
}

// Decode returns the program text in the content of a file, which may be the
// model of another tool.
func Decode(d *disk.Disk, name string, data []byte) (*reader.Source, error) {
	decoded, err := DecodeWithColumns(d, name, data)
	return decoded.Program, err
}

// DecodeWithColumns is [Decode], and also gives a model's own names for
// its variables. A CLIPS program has none.
func DecodeWithColumns(d *disk.Disk, name string, data []byte) (model.Translation, error) {
	text, err := DecodeProse(d, name, data)
	if err != nil {
		return model.Translation{}, err
	}
	if rest, found := strings.CutPrefix(text, ScriptMark); found {
		text = ";!" + rest // A comment, which leaves every place as it is.
	}
	source := reader.NewSource(name, text, 1)
	if !model.Is(source) {
		CheckQuotes(d, source)
		return model.Translation{Program: source}, nil
	}
	translation, err := model.Translate(source)
	for _, warning := range translation.Warnings {
		d.Warn(warning)
	}
	return translation, err
}

// DecodeProse is [Decode] for a file that is not a program.
func DecodeProse(d *disk.Disk, name string, data []byte) (string, error) {
	text, guessed, err := reader.Decode(data, d.Encoding)
	if err != nil {
		return "", disk.ReadError(name, err)
	}
	if guessed {
		d.Warn(diag.Warn(reader.Pos{}, "FUZZYIO5",
			"%s is not UTF-8 and was read as Windows-1252; name another with --encoding", name))
	}
	return text, nil
}

// CheckQuotes warns once if source has typographic quotes in place of ", and
// once if it has a dash in place of a minus.
func CheckQuotes(d *disk.Disk, source *reader.Source) {
	if pos := reader.TypographicQuote(source); pos.IsValid() {
		warning := diag.Warn(pos, "FUZZYREAD2",
			"the typographic quote %s does not mark a string, and is read as part of a symbol", pos.Text()).
			WithHint(`write " instead, here and further on; word processors and web pages curl quotes`)
		line, plain := straightened(pos)
		d.Warn(diag.Fixing(warning, line, plain))
	}
	if pos := reader.TypographicMinus(source); pos.IsValid() {
		warning := diag.Warn(pos, "FUZZYREAD2",
			"the typographic sign %s does not make a number negative, and is read as part of a symbol", pos.Text()).
			WithHint("write - instead, here and further on")
		d.Warn(diag.Fixing(warning, pos, "-"))
	}
}

// straightened returns the rest of the line from a typographic quote on, and that with plain quotes.
func straightened(quote reader.Pos) (reader.Pos, string) {
	start, _ := quote.Span()
	rest, _, _ := strings.Cut(quote.Source().Text()[start:], "\n")
	return quote.Source().At(start, start+len(rest)), strings.NewReplacer("“", `"`, "”", `"`, "„", `"`).Replace(rest)
}

// Recode returns a piece of data as UTF-8. If it is not that already, it is
// read as a program would be, so that the words of the two match.
func Recode(d *disk.Disk, text string) string {
	if utf8.ValidString(text) {
		return text
	}
	legacy := d.Encoding
	if legacy == nil {
		legacy = charset.Legacy()
	}
	if decoded, err := legacy.NewDecoder().String(text); err == nil {
		return decoded
	}
	return text
}
