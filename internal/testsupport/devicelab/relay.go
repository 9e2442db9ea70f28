package devicelab

import (
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

// Request is an RPC on its way to a device.
type Request struct {
	Device string
	// Operation is the name of its element, such as edit-config.
	Operation string
	// Config is the content of an edit-config.
	Config string
}

// Fate says what becomes of a request. The zero value lets it through.
type Fate struct {
	// Refusal, if set, is the message of an rpc-error that answers in the server's place.
	Refusal string
	// Lost ends the session before the request arrives, and ReplyLost after it has had its effect.
	Lost, ReplyLost bool
}

// relay passes one session's messages between a client and netconfd, byte for byte. It answers only what
// netconfd cannot: a request for state, and one that a test wants refused.
type relay struct {
	device         *Device
	client, server *bufio.ReadWriter
	chunked        bool
}

const (
	endOfMessage = "]]>]]>"
	endOfChunks  = "\n##\n"
)

var (
	framingMarks = regexp.MustCompile(`\n#[0-9]+\n|\n##\n|\]\]>\]\]>`)
	errHangUp    = errors.New("the test has ended the session")
)

func (d *Device) serve(client io.ReadWriter) {
	server, hangUp, err := d.netconfd.connect()
	if err != nil {
		return
	}
	defer hangUp()
	r := &relay{device: d, client: buffered(client), server: buffered(server)}
	err = r.greet()
	for err == nil {
		err = r.next()
	}
}

func buffered(stream io.ReadWriter) *bufio.ReadWriter {
	return bufio.NewReadWriter(bufio.NewReader(stream), bufio.NewWriter(stream))
}

func (r *relay) greet() error {
	theirs, err := r.read(r.server)
	if err != nil {
		return err
	}
	ours, err := r.exchange(r.client, theirs)
	if err != nil {
		return err
	}
	base11 := []byte("urn:ietf:params:netconf:base:1.1")
	r.chunked = bytes.Contains(theirs, base11) && bytes.Contains(ours, base11)
	return send(r.server, ours)
}

func (r *relay) next() error {
	raw, err := r.read(r.client)
	if err != nil {
		return err
	}
	var rpc struct {
		ID        string `xml:"message-id,attr"`
		Operation struct {
			XMLName xml.Name
			Config  struct {
				Content string `xml:",innerxml"`
			} `xml:"config"`
		} `xml:",any"`
	}
	if err := xml.Unmarshal(framingMarks.ReplaceAll(raw, nil), &rpc); err != nil {
		r.device.servers.fault(fmt.Errorf("%s got a request that is no XML: %w", r.device.Name, err))
		return err
	}
	request := Request{Device: r.device.Name, Operation: rpc.Operation.XMLName.Local, Config: rpc.Operation.Config.Content}
	fate := r.device.servers.fateOf(request)
	if fate.Lost {
		return errHangUp
	}
	reply, err := r.answer(request, fate, rpc.ID, raw)
	switch {
	case err != nil:
		return err
	case fate.ReplyLost:
		return errHangUp
	}
	return send(r.client, reply)
}

func (r *relay) answer(request Request, fate Fate, id string, raw []byte) (reply []byte, err error) {
	if fate.Refusal != "" {
		return r.reply(id, "<rpc-error><error-type>application</error-type><error-tag>invalid-value</error-tag><error-severity>error</error-severity>"+
			"<error-message>"+escape(fate.Refusal)+"</error-message></rpc-error>"), nil
	}
	// A server with no candidate changes with each edit.
	if request.Operation == "commit" || request.Operation == "edit-config" && r.device.Options.NoCandidate {
		r.device.servers.commit(r.device, func() { reply, err = r.exchange(r.server, raw) })
		return reply, err
	}
	reply, err = r.exchange(r.server, raw)
	if request.Operation == "get" && bytes.Contains(reply, []byte("<data")) && !r.device.Options.NoState {
		return r.reply(id, "<data>"+r.device.servers.state(r.device)+"</data>"), nil
	}
	return reply, err
}

func (r *relay) reply(id, content string) []byte {
	message := fmt.Sprintf(`<rpc-reply xmlns="urn:ietf:params:xml:ns:netconf:base:1.0" message-id="%s">%s</rpc-reply>`, escape(id), content)
	if r.chunked {
		return fmt.Appendf(nil, "\n#%d\n%s%s", len(message), message, endOfChunks)
	}
	return []byte(message + endOfMessage)
}

func (r *relay) exchange(peer *bufio.ReadWriter, message []byte) ([]byte, error) {
	if err := send(peer, message); err != nil {
		return nil, err
	}
	return r.read(peer)
}

// read returns a message with its framing.
func (r *relay) read(peer *bufio.ReadWriter) (message []byte, err error) {
	end := []byte(endOfMessage)
	if r.chunked {
		end = []byte(endOfChunks)
	}
	for err == nil && !bytes.HasSuffix(message, end) {
		var piece []byte
		piece, err = peer.ReadBytes(end[len(end)-1])
		message = append(message, piece...)
	}
	return message, err
}

func send(peer *bufio.ReadWriter, message []byte) error {
	_, _ = peer.Write(message) // A bufio.Writer keeps its first error for Flush.
	return peer.Flush()
}

func escape[T ~string](text T) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // A strings.Builder never fails.
	return out.String()
}
