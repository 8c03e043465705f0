package disk

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// largestFile keeps a device such as /dev/zero from filling the memory.
const largestFile = 256 << 20

// ReadRegular is [os.ReadFile] with a bound on the size.
func ReadRegular(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadAll(file)
}

// ReadAll is [io.ReadAll] with a bound on the size.
func ReadAll(r io.Reader) ([]byte, error) {
	var content bytes.Buffer
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() <= largestFile {
			content.Grow(int(info.Size()) + bytes.MinRead)
		}
	}
	if _, err := content.ReadFrom(io.LimitReader(r, largestFile+1)); err != nil {
		return nil, err
	}
	if content.Len() > largestFile {
		return nil, fmt.Errorf("it is larger than %d MiB", largestFile>>20)
	}
	return content.Bytes(), nil
}
