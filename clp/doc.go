// Package clp is FuzzyCLIPS for Go programs. An [Environment] holds the
// constructs of a program with its facts and agenda; the shell is built on the
// same API. The examples are the tutorial.
package clp
