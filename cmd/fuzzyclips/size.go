package main

import (
	"errors"
	"flag"
	"strconv"
	"strings"
)

// memoryFlag declares --max-memory. What it points to stays 0 if none is given.
func memoryFlag(flags *flag.FlagSet) *int64 {
	size := new(int64)
	const meaning = "stop a program that needs more than `SIZE`, such as 500M or 2G, rather than half of the memory"
	flags.Func("max-memory", meaning, func(text string) (err error) {
		*size, err = parseSize(text)
		return err
	})
	return size
}

// parseSize takes a number of bytes, or one with a unit as in 500M, 2GB or 1.5GiB.
func parseSize(text string) (int64, error) {
	const least, most = 8 << 20, 1 << 60
	number := strings.TrimRight(strings.ToUpper(text), "KMGTIB ")
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(strings.ToUpper(text)[len(number):]), "B"), "I")
	scale, known := map[string]float64{"": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}[unit]
	amount, err := strconv.ParseFloat(number, 64)
	switch size := amount * scale; {
	case err != nil || !known:
		return 0, errors.New("write a number and a unit, such as 500M or 2G")
	case size >= least:
		return int64(min(size, most)), nil
	}
	return 0, errors.New("the least is 8M; write a number and a unit, such as 500M or 2G")
}
