// Package server serves HTTP to one user of this machine: it listens on the
// loopback address, and refuses every request that lacks its random token.
package server

import (
	"context"
	"crypto/rand"
	"fmt"
	"net"
	"net/http"
	"time"
)

const (
	headerTimeout = 10 * time.Second
	// lastAnswers is how long the requests in progress have, once the server ends.
	lastAnswers = 300 * time.Millisecond
)

// A Server has a port, on which requests wait until it serves.
type Server struct {
	listener net.Listener
	token    string
}

// Listen takes a free port of 127.0.0.1.
func Listen() (*Server, error) {
	listener, err := net.Listen("tcp4", "127.0.0.1:0")
	if err != nil {
		return nil, fmt.Errorf("cannot listen on 127.0.0.1: %w", err)
	}
	return &Server{listener: listener, token: rand.Text()}, nil
}

// Address returns the URL of the root, which holds the token.
func (s *Server) Address() string {
	return fmt.Sprintf("http://%s/%s/", s.listener.Addr(), s.token)
}

// Serve answers requests until ctx ends. The handler sees paths without the token.
func (s *Server) Serve(ctx context.Context, handler http.Handler) error {
	server := &http.Server{
		Handler:                      guard{host: s.listener.Addr().String(), token: s.token, next: handler},
		ReadHeaderTimeout:            headerTimeout,
		DisableGeneralOptionsHandler: true,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), lastAnswers)
	defer cancel()
	_ = server.Shutdown(grace) // Whatever has not finished by then is cut off.
	return server.Close()
}
