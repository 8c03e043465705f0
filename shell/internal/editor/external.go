package editor

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
)

// editElsewhere has the user's own editor change the text, which is not run until Enter.
func (d *draft) editElsewhere(ctx context.Context) {
	program := cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR"), usualEditor())
	text, err := d.editor.editInFile(ctx, program, d.text)
	if err != nil {
		d.note = plainText(fmt.Sprintf("%s failed (%v), so nothing is changed; VISUAL or EDITOR names the editor",
			program, err))
		return
	}
	d.block = blockOf(strings.TrimRight(plainText(text), "\n"))
}

func (e *Editor) editInFile(ctx context.Context, program, text string) (string, error) {
	file, err := os.CreateTemp("", "fuzzyclips-*.clp")
	if err != nil {
		return "", err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(text + "\n")
	if err := errors.Join(err, file.Close()); err != nil {
		return "", err
	}
	command := editorCommand(ctx, program, file.Name())
	command.Stdin = e.Keyboard
	command.Stdout, command.Stderr = e.Display, e.Display
	if err := command.Run(); err != nil {
		return "", err
	}
	edited, err := os.ReadFile(file.Name())
	return string(edited), err
}
