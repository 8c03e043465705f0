package textio

import (
	"io"

	"fuzzyclips/internal/diag"
	"fuzzyclips/internal/lang/eval"
	"fuzzyclips/internal/stream/router"
	"fuzzyclips/internal/value"
	"fuzzyclips/reader"
)

// A printer holds the buffer in which an environment's output is put together.
// It is empty whenever an argument is evaluated, since that may print too.
type printer struct {
	buffer []byte
	// controls holds the control strings that format was given last.
	controls [13]control
	// crAndLF is set if those symbols stand for characters.
	crAndLF bool
}

// controlFor returns the control that is likeliest to be that of a call's last turn.
func (p *printer) controlFor(site *eval.Site) *control {
	offset, _ := site.Pos.Span()
	return &p.controls[offset%len(p.controls)]
}

func (p *printer) functions() []eval.Function {
	values := eval.Rest("value", value.Anything)
	return []eval.Function{
		{
			Name: "printout", Params: eval.Params(routerParam(), values),
			Result: value.Voids, Effects: eval.Prints, Build: p.buildPrintout,
			Help: "Prints values, with nothing between them. The first argument says where: t is the terminal, " +
				"and open makes a name for a file. Write crlf to start a new line and tab for a tab; " +
				"vtab and ff are a vertical tab and a form feed. The 6.4 dialect adds cr and lf.",
			Example: `(printout t "sum: " (+ 1 2) crlf)`,
		},
		{
			Name: "print", Params: eval.Params(values),
			Result: value.Voids, Effects: eval.Prints, Yields: true, Build: p.printEnding(""),
			Help:    "Prints values at the terminal, as (printout t ...) does.",
			Example: `(print "sum: " (+ 1 2) crlf)`,
		},
		{
			Name: "println", Params: eval.Params(values),
			Result: value.Voids, Effects: eval.Prints, Yields: true, Build: p.printEnding("\n"),
			Help:    "Prints values at the terminal, and then starts a new line.",
			Example: `(println "sum: " (+ 1 2))`,
		},
		{
			Name: "format", Params: eval.Params(routerParam(), eval.Arg("control", value.Strings), values),
			Result: value.Strings, Effects: eval.Prints, EffectsFor: formatEffects, Handling: eval.Formats,
			Body: p.format,
			Help: "Prints text in which each % code is replaced by the next value: %d for an integer, " +
				"%f for a float, %.2f for two decimals, %s for text, %e and %g for exponents, " +
				"%c for a character and %F for a fuzzy value. %n starts a new line. " +
				"Give t to print at the terminal, or nil just to get the string.",
			Example: `(format t "%-8s %6.2f%n" pressure 3.14159)`,
		},
		{
			Name: "put-char", Syntax: "(put-char [ROUTER] CODE)", Params: characterParams(),
			ParamFor: characterParamFor, Result: value.Voids, Effects: eval.Prints, Yields: true, Body: p.putChar,
			Help: "Writes the byte with a code to a logical name or the terminal. " +
				"A code over 255 is a Unicode character.",
			Example: "(put-char t 65)",
		},
	}
}

func (p *printer) buildPrintout(site *eval.Site) eval.Code {
	target, items := site.Args[0], p.itemsOf(site.Args[1:])
	return func(m *eval.Machine) (value.Value, error) {
		name, err := target.Code(m)
		if err != nil || name.Text() == nowhere {
			return value.Void, err
		}
		w, err := Writer(m, name, target.Pos)
		if w != nil {
			err = p.print(m, w, items)
		}
		return value.Void, diag.Locate(err, site.Pos)
	}
}

func (p *printer) printEnding(ending string) func(*eval.Site) eval.Code {
	return func(site *eval.Site) eval.Code {
		items := append(p.itemsOf(site.Args), item{text: ending})
		return func(m *eval.Machine) (value.Value, error) {
			w, err := m.IO.Writer(terminal)
			if err == nil {
				err = p.print(m, w, items)
			}
			return value.Void, diag.Locate(err, site.Pos)
		}
	}
}

// An item is an argument to be printed: a fixed text, unless it has code.
type item struct {
	text string
	eval.Operand
}

func (p *printer) itemsOf(args []eval.Expr) []item {
	items := make([]item, len(args))
	for i := range args {
		if args[i].IsConstant() {
			items[i].text = string(p.appendPrinted(nil, args[i].Const))
		} else {
			items[i].Operand = args[i].Operand()
		}
	}
	return items
}

func (p *printer) print(m *eval.Machine, w io.Writer, items []item) error {
	for i := range items {
		item := &items[i]
		if item.Code == nil {
			p.buffer = append(p.buffer, item.text...)
			continue
		}
		v := item.Peek(m)
		if v.IsZero() || len(p.buffer) > roomyBuffer {
			err := p.send(w)
			if err == nil {
				v, err = item.Code(m)
			}
			if err != nil {
				return err
			}
		}
		if v.IsMultifield() {
			if err := m.Limits.CheckPrintable(v); err != nil {
				return diag.Chain(p.send(w), err)
			}
		}
		p.buffer = p.appendPrinted(p.buffer, v)
	}
	return p.send(w)
}

// roomyBuffer is the size beyond which the buffer is neither filled nor kept.
const roomyBuffer = 1 << 20

// send writes the buffer and empties it.
func (p *printer) send(w io.Writer) error {
	text := p.buffer
	if len(text) == 0 {
		return nil
	}
	p.buffer = nil // A host's writer may call back and print.
	_, err := w.Write(text)
	if cap(text) <= roomyBuffer {
		p.buffer = text[:0]
	}
	return router.WriteError("the router", err)
}

func (p *printer) appendPrinted(b []byte, v value.Value) []byte {
	if v.Kind() == value.KindSymbol {
		switch v.Text() {
		case "crlf":
			return append(b, '\n')
		case "tab":
			return append(b, '\t')
		case "vtab":
			return append(b, '\v')
		case "ff":
			return append(b, '\f')
		case "cr":
			if p.crAndLF {
				return append(b, '\r')
			}
		case "lf":
			if p.crAndLF {
				return append(b, '\n')
			}
		}
	}
	return v.AppendDisplay(b)
}

func formatEffects(args []reader.Node) eval.Effects {
	if len(args) > 0 && args[0].IsSymbol(nowhere) {
		return eval.Pure
	}
	return eval.Prints
}

func (p *printer) format(c eval.Call) (value.Value, error) {
	w, err := Writer(c.Machine, c.Args[0], c.Site.Args[0].Pos)
	if w == nil {
		return value.String(""), err
	}
	text, err := p.controlFor(c.Site).appendFormatted(p.buffer, c)
	if err != nil {
		return eval.Fail(err)
	}
	result := value.String(string(text))
	p.buffer = text
	return result, p.send(w)
}

func (p *printer) putChar(c eval.Call) (value.Value, error) {
	name, code, err := characterArgs(c)
	if err != nil {
		return eval.Fail(err)
	}
	w, err := c.IO.Writer(name)
	if err != nil {
		return eval.Fail(c.AtArg(0, err))
	}
	p.buffer = appendCharacter(p.buffer, code)
	return value.Void, p.send(w)
}
