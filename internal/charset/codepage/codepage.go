// Package codepage finds an encoding by the name that a user gives. It stands
// apart from charset, so that a program that embeds the engine links none of its tables.
package codepage

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
)

// Named takes a name on the web, or a code page such as cp437 or 932.
// It returns nil for any other.
func Named(name string) encoding.Encoding {
	number := strings.TrimLeft(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz-_ ")
	for _, webName := range []string{name, webNames[number], "windows-" + number} {
		if found, err := htmlindex.Get(webName); err == nil {
			return found
		}
	}
	// The full index of names would take longer to set up than a whole environment does.
	for _, page := range charmap.All {
		if strings.HasSuffix(fmt.Sprint(page), " Code Page "+number) {
			return page
		}
	}
	if page, found := consolePages[number]; found {
		return page
	}
	return nil
}

// webNames holds the code pages of Windows whose names do not have their numbers.
var webNames = map[string]string{
	"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5",
	"1200": "utf-16le", "1201": "utf-16be", "65001": "utf-8",
	"10000": "macintosh", "10007": "x-mac-cyrillic", "20127": "us-ascii", "20866": "koi8-r", "21866": "koi8-u",
	"20932": "euc-jp", "51932": "euc-jp", "50220": "iso-2022-jp", "51949": "euc-kr", "54936": "gb18030",
	"28591": "iso-8859-1", "28592": "iso-8859-2", "28593": "iso-8859-3", "28594": "iso-8859-4", "28595": "iso-8859-5",
	"28596": "iso-8859-6", "28597": "iso-8859-7", "28598": "iso-8859-8", "28599": "iso-8859-9",
	"28603": "iso-8859-13", "28605": "iso-8859-15",
}
