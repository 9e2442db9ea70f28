package netconf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"strings"

	"golang.org/x/crypto/ssh"
)

// The errors of [Connect] that trying again will not mend.
var (
	ErrHostKey = errors.New("the host key is not the pinned one")
	ErrLogin   = errors.New("the login was not accepted")
)

// Login is who logs in, and to which host. It needs a password, a key or both.
type Login struct {
	HostKey        ssh.PublicKey
	User, Password string
	Key            ssh.Signer
}

// Connect starts a session on a connection, which it closes if that fails. No credential is sent before
// the host has shown its key.
func Connect(ctx context.Context, conn net.Conn, login Login) (*Session, error) {
	hangUp := func() { _ = conn.Close() } // It fails only if the connection is closed already.
	defer context.AfterFunc(ctx, hangUp)()
	stream, err := subsystem(conn, login)
	if err != nil {
		hangUp()
		if ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		return nil, err
	}
	return start(ctx, stream)
}

func subsystem(conn net.Conn, login Login) (io.ReadWriteCloser, error) {
	secured, channels, requests, err := ssh.NewClientConn(conn, conn.RemoteAddr().String(), login.config())
	_, noAlgorithm := errors.AsType[*ssh.AlgorithmNegotiationError](err)
	switch {
	case noAlgorithm && strings.Contains(err.Error(), "host key"):
		return nil, fmt.Errorf("%w: the host has no key of type %s", ErrHostKey, login.HostKey.Type())
	case err != nil && strings.Contains(err.Error(), "unable to authenticate"): // The library has no type for it.
		return nil, ErrLogin
	case err != nil:
		return nil, err
	}
	session, err := ssh.NewClient(secured, channels, requests).NewSession()
	if err != nil {
		return nil, err
	}
	in, inErr := session.StdinPipe()
	out, outErr := session.StdoutPipe()
	diagnostics, diagnosticsErr := session.StderrPipe()
	if err := errors.Join(inErr, outErr, diagnosticsErr, session.RequestSubsystem("netconf")); err != nil {
		return nil, fmt.Errorf("starting the netconf subsystem: %w", err)
	}
	// Unread, it would use up the window that replies need too.
	go func() { _, _ = io.Copy(io.Discard, diagnostics) }()
	return struct {
		io.Reader
		io.Writer
		io.Closer
	}{out, in, conn}, nil
}

func (l Login) config() *ssh.ClientConfig {
	config := &ssh.ClientConfig{User: l.User, HostKeyCallback: l.checkHostKey, HostKeyAlgorithms: []string{l.HostKey.Type()}}
	if l.HostKey.Type() == ssh.KeyAlgoRSA {
		config.HostKeyAlgorithms = []string{ssh.KeyAlgoRSASHA512, ssh.KeyAlgoRSASHA256, ssh.KeyAlgoRSA}
	}
	if l.Key != nil {
		config.Auth = append(config.Auth, ssh.PublicKeys(l.Key))
	}
	if l.Password != "" {
		config.Auth = append(config.Auth, ssh.Password(l.Password), ssh.KeyboardInteractive(l.answer))
	}
	return config
}

func (l Login) checkHostKey(_ string, _ net.Addr, shown ssh.PublicKey) error {
	if bytes.Equal(shown.Marshal(), l.HostKey.Marshal()) {
		return nil
	}
	return fmt.Errorf("%w: the host has shown %s", ErrHostKey, ssh.FingerprintSHA256(shown))
}

// answer gives the password to a server that takes it only by prompting.
func (l Login) answer(_, _ string, prompts []string, _ []bool) ([]string, error) {
	return slices.Repeat([]string{l.Password}, len(prompts)), nil
}
