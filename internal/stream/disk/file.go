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
	content, err := readUpTo(r, largestFile+1)
	if len(content) > largestFile {
		return nil, fmt.Errorf("it is larger than %d MiB", largestFile>>20)
	}
	return content, err
}

// readUpTo takes little more memory than the content needs.
func readUpTo(r io.Reader, most int64) ([]byte, error) {
	if file, ok := r.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > 0 {
			content := bytes.NewBuffer(make([]byte, 0, min(info.Size(), most)+bytes.MinRead))
			_, err := content.ReadFrom(io.LimitReader(r, most))
			return content.Bytes(), err
		}
	}
	return io.ReadAll(io.LimitReader(r, most))
}
