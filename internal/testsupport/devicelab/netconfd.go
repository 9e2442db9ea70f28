package devicelab

import (
	"errors"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"time"

	"lightsplit.dev/lightsplit/internal/testsupport/lab"
)

// patience bounds each wait. It is generous because a busy machine is many times slower.
const patience = 2 * time.Minute

// nominalPort only pairs netconfd with its subsystem. netconfd listens on a Unix socket, and on no port.
const nominalPort = "830"

// netconfd is one NETCONF server, which keeps its files in a folder of its own.
type netconfd struct {
	programs programs
	models   *Models
	dir      string
	flags    []string

	process *os.Process
	done    chan struct{}
}

func (n *netconfd) socket() string { return filepath.Join(n.dir, "s") }

// startup is the file that netconfd starts from, and rewrites at each commit.
func (n *netconfd) startup() string { return filepath.Join(n.dir, "startup.xml") }

// tether makes a stand-in for netconfd that dies with this process.
func (n *netconfd) tether() error {
	root, err := lab.Root()
	if err != nil {
		return err
	}
	return errors.Join(
		os.Symlink(filepath.Join(root, "internal/testsupport/lab/tether.sh"), filepath.Join(n.dir, "netconfd")),
		os.Symlink(filepath.Dir(n.programs.netconfd), filepath.Join(n.dir, "assets")))
}

// makeWorkFolder makes ~/.yuma. netconfd does so itself, whatever HOME says, and fails if another gets there first.
func makeWorkFolder() error {
	account, err := user.Current()
	if err != nil {
		return err
	}
	return os.MkdirAll(filepath.Join(account.HomeDir, ".yuma"), 0o700)
}

func (n *netconfd) start() error {
	log := filepath.Join(n.dir, "log")
	args := append([]string{
		"--home=" + n.dir, "--modpath=" + n.models.amended + ":" + netconfdModules, "--startup=" + n.startup(), "--ncxserver-sockname=" + n.socket(),
		"--port=" + nominalPort, "--superuser=" + User, "--with-url=false", "--log=" + log,
	}, n.flags...)
	for _, module := range modules {
		args = append(args, "--module="+module)
	}
	if err := os.RemoveAll(n.socket()); err != nil {
		return err
	}
	command := exec.Command(filepath.Join(n.dir, "netconfd"), args...)
	command.Dir, command.Env = n.dir, []string{"HOME=" + n.dir, "PATH=" + os.Getenv("PATH")}
	if err := command.Start(); err != nil {
		return err
	}
	done := make(chan struct{})
	n.process, n.done = command.Process, done
	go func() {
		defer close(done)
		_ = command.Wait() // It ends only by being killed, or by failing, which the log explains.
	}()
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); {
		if conn, err := net.Dial("unix", n.socket()); err == nil {
			return conn.Close()
		}
		select {
		case <-done:
			text, _ := os.ReadFile(log)
			return fmt.Errorf("netconfd has ended: %s", text[max(len(text)-2000, 0):])
		case <-time.After(20 * time.Millisecond):
		}
	}
	return errors.New("netconfd does not listen")
}

func (n *netconfd) kill() {
	if n.process != nil {
		_ = n.process.Kill() // Fails only if the process has ended already.
		<-n.done
	}
}

// connect starts a session, as sshd does for the netconf subsystem.
func (n *netconfd) connect() (io.ReadWriter, func(), error) {
	command := exec.Command(n.programs.subsystem, "--ncxserver-sockname="+nominalPort+"@"+n.socket())
	command.Env = []string{"USER=" + User, "SSH_CONNECTION=127.0.0.1 1 127.0.0.1 " + nominalPort}
	in, inErr := command.StdinPipe()
	out, outErr := command.StdoutPipe()
	if err := errors.Join(inErr, outErr, command.Start()); err != nil {
		return nil, nil, err
	}
	hangUp := func() {
		_ = command.Process.Kill() // Fails only if the process has ended already.
		_ = command.Wait()         // It reports the kill.
	}
	return struct {
		io.Reader
		io.Writer
	}{out, in}, hangUp, nil
}
