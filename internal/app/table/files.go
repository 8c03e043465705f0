package table

import (
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"fuzzyclips/internal/app/table/heading"
	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/model"
	"fuzzyclips/internal/stream/disk"
	"fuzzyclips/internal/stream/textfile"
	"fuzzyclips/reader"
)

// OpenInput opens a table, or standard input for -, and sets the Name and the Size.
func (o *Options) OpenInput(path string) (in *os.File, err error) {
	in, o.Name = os.Stdin, "<stdin>"
	if path != "-" {
		o.Name = path
		if in, err = os.Open(path); err != nil {
			return nil, disk.OpenError(path, err)
		}
	}
	if info, err := in.Stat(); err == nil && info.Mode().IsRegular() {
		o.Size = info.Size()
	}
	return in, nil
}

// ReadRules adds files to the Rules. The Encoding applies only to those that are
// not UTF-8, since it is more often declared for the sake of the table, whose
// path may be empty. Models bring their own headings.
func (o *Options) ReadRules(paths []string, tablePath string) error {
	var outputs []heading.Alias
	onlyModels := true
	for _, path := range paths {
		file, err := o.decode(path, tablePath)
		if err != nil {
			return err
		}
		o.Rules = append(o.Rules, file.Program)
		onlyModels = onlyModels && len(file.Outputs) > 0
		for _, c := range slices.Concat(file.Inputs, file.Outputs) {
			o.Headings.Aliases = append(o.Headings.Aliases, heading.Alias{Heading: c.Heading, Name: c.Template})
		}
		for _, c := range file.Outputs {
			if slices.ContainsFunc(outputs, func(earlier heading.Alias) bool { return earlier.Heading == c.Heading }) {
				c.Heading = c.Template
			}
			outputs = append(outputs, heading.Alias{Heading: c.Heading, Name: c.Template})
		}
	}
	if onlyModels && o.Headings.Outputs == nil {
		o.Headings.Outputs = outputs
	}
	return nil
}

func (o *Options) decode(path, tablePath string) (model.Translation, error) {
	data, err := disk.ReadRegular(path)
	if err != nil {
		return model.Translation{}, disk.OpenError(path, err)
	}
	files := disk.Disk{Warn: o.warn}
	switch {
	case utf8.Valid(data):
	case o.Encoding != nil:
		files.Encoding = o.Encoding
	default:
		files.Encoding = o.encodingByHeadings(path, data, TopOf(tablePath))
	}
	return textfile.DecodeWithColumns(&files, path, data)
}

// warn has nowhere to report its own failure.
func (o *Options) warn(err error) { _, _ = io.WriteString(o.Messages, diag.From(err).Report()) }

// codePages are those of Windows, starting with the usual guess.
var codePages = []struct {
	number   int
	encoding encoding.Encoding
}{
	{1252, charmap.Windows1252}, {1251, charmap.Windows1251}, {1250, charmap.Windows1250},
	{1254, charmap.Windows1254}, {1253, charmap.Windows1253}, {1257, charmap.Windows1257},
	{1256, charmap.Windows1256}, {1255, charmap.Windows1255}, {874, charmap.Windows874},
	{936, simplifiedchinese.GBK}, {932, japanese.ShiftJIS}, {949, korean.EUCKR}, {950, traditionalchinese.Big5},
}

// encodingByHeadings returns the code page in which the inputs of a model are
// spelt as at the top of a table, or nil if the usual guess will do as well.
// MATLAB used to save models in the code page of the machine.
func (o *Options) encodingByHeadings(path string, data []byte, top string) encoding.Encoding {
	isAbsent := func(c model.Column) bool { return !strings.Contains(top, c.Heading) }
	for i, page := range codePages {
		files := disk.Disk{Encoding: page.encoding, Warn: func(error) {}}
		decoded, err := textfile.DecodeWithColumns(&files, path, data)
		if err != nil || slices.ContainsFunc(decoded.Inputs, isAbsent) {
			continue
		}
		if i == 0 {
			return nil
		}
		o.warn(diag.Warn(reader.Pos{}, "FUZZYIO5",
			"%s is not UTF-8 and was read in code page %d, in which its names are those of the table", path, page.number))
		return page.encoding
	}
	return nil
}

// TopOf returns the start of a file, or "" if that cannot be read, or only once.
func TopOf(path string) string {
	const size = 1 << 14
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	top, _ := io.ReadAll(io.LimitReader(file, size)) // The table reports its own faults.
	return string(top)
}
