package disk

import (
	"path/filepath"
	"strings"
	"unicode/utf8"

	"fuzzyclips/internal/charset"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/model"
	"fuzzyclips/reader"
)

// ScriptMark starts the line by which Unix finds the program that runs a file.
const ScriptMark = "#!"

// ReadSource returns the program text in the file that [Disk.Locate] finds.
func (d *Disk) ReadSource(name string, from reader.Pos) (*reader.Source, error) {
	data, path, err := d.ReadFile(name, from)
	if err != nil {
		return nil, err
	}
	return d.Decode(path, data)
}

// PreviewSource is [Disk.ReadSource] for a program that is not running. It may
// well be started in its own folder, so a file beside it calls for no warning.
func (d *Disk) PreviewSource(name string, from reader.Pos) (*reader.Source, error) {
	path, err := d.Path(name)
	beside := filepath.Join(filepath.Dir(from.File()), name)
	if err != nil || exists(path) || !exists(beside) || isRooted(name) {
		return d.ReadSource(name, from)
	}
	data, err := ReadRegular(beside)
	if err != nil {
		return nil, OpenError(name, err)
	}
	return d.Decode(beside, data)
}

// Decode returns the program text in the content of a file, which may be the
// model of another tool.
func (d *Disk) Decode(name string, data []byte) (*reader.Source, error) {
	decoded, err := d.DecodeWithColumns(name, data)
	return decoded.Program, err
}

// DecodeWithColumns is [Disk.Decode], and also gives a model's own names for
// its variables. A CLIPS program has none.
func (d *Disk) DecodeWithColumns(name string, data []byte) (model.Translation, error) {
	text, err := d.DecodeProse(name, data)
	if err != nil {
		return model.Translation{}, err
	}
	if rest, found := strings.CutPrefix(text, ScriptMark); found {
		text = ";!" + rest // A comment, which leaves every place as it is.
	}
	source := reader.NewSource(name, text, 1)
	if !model.Is(source) {
		d.CheckQuotes(source)
		return model.Translation{Program: source}, nil
	}
	translation, err := model.Translate(source)
	for _, warning := range translation.Warnings {
		d.Warn(warning)
	}
	return translation, err
}

// DecodeProse is [Disk.Decode] for a file that is not a program.
func (d *Disk) DecodeProse(name string, data []byte) (string, error) {
	text, guessed, err := reader.Decode(data, d.Encoding)
	if err != nil {
		return "", ReadError(name, err)
	}
	if guessed {
		d.Warn(diag.Warn(reader.Pos{}, "FUZZYIO5", "%s is not UTF-8 and was read as Windows-1252; name another with --encoding", name))
	}
	return text, nil
}

// CheckQuotes warns once if source has typographic quotes in place of ", and
// once if it has a dash in place of a minus.
func (d *Disk) CheckQuotes(source *reader.Source) {
	if pos := reader.TypographicQuote(source); pos.IsValid() {
		d.Warn(diag.Warn(pos, "FUZZYREAD2", "the typographic quote %s does not mark a string, and is read as part of a symbol", pos.Text()).
			WithHint(`write " instead, here and further on; word processors and web pages curl quotes`))
	}
	if pos := reader.TypographicMinus(source); pos.IsValid() {
		d.Warn(diag.Warn(pos, "FUZZYREAD2", "the typographic sign %s does not make a number negative, and is read as part of a symbol", pos.Text()).
			WithHint("write - instead, here and further on"))
	}
}

// Recode returns a piece of data as UTF-8. If it is not that already, it is
// read as a program would be, so that the words of the two match.
func (d *Disk) Recode(text string) string {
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

// ReadError returns the error for a file or stream that is open but cannot be read.
func ReadError(name string, cause error) error {
	return diag.New("FUZZYIO4", "cannot read %s: %w", name, Reason(cause))
}
