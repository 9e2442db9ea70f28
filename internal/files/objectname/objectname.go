// Package objectname makes valid Kubernetes object names from free text.
package objectname

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	maxSlug = 40
	// maxPrefix leaves room for two slugs and a suffix within the 253 characters of a name.
	maxPrefix = 140
)

// unaccented spells the letters that Unicode does not decompose into ASCII and an accent.
var unaccented = strings.NewReplacer(
	"ø", "o", "æ", "ae", "œ", "oe", "ß", "ss", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "ı", "i", "ħ", "h")

// Words returns the runs of ASCII letters and digits in text, in lower case and without accents.
func Words(text string) []string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, unaccented.Replace(strings.ToLower(norm.NFKD.String(text))))
	return strings.FieldsFunc(plain, func(r rune) bool { return (r < 'a' || r > 'z') && (r < '0' || r > '9') })
}

// Slug returns a short valid name that resembles text: "Tromsø Øst" gives "tromso-ost". Text without
// a Latin letter or digit gives a hash. Different texts may give the same slug.
func Slug(text string) string {
	slug := strings.Join(Words(text), "-")
	if slug == "" {
		return hash(text)
	}
	return truncate(slug, maxSlug)
}

// ForDemands returns a distinct name for each pair of source and destination, such as
// "nordic-oslo-tromso". Pairs whose names would be equal get a hash of their exact text as well, so a
// name depends on neither the order of the pairs nor, but for such a clash, on the others. The
// network's name must be valid.
func ForDemands(network string, pairs [][2]string) []string {
	slugs := map[string]string{}
	slug := func(node string) string {
		if _, known := slugs[node]; !known {
			slugs[node] = Slug(node)
		}
		return slugs[node]
	}
	names, uses := make([]string, len(pairs)), make(map[string]int, len(pairs))
	for i, pair := range pairs {
		names[i] = truncate(network, maxPrefix) + "-" + slug(pair[0]) + "-" + slug(pair[1])
		uses[names[i]]++
	}
	for i, name := range names {
		if uses[name] == 1 {
			continue
		}
		hashed := name + "-" + hash(fmt.Sprintf("%q", pairs[i]))
		names[i] = hashed
		for n := 2; uses[names[i]] > 0; n++ {
			names[i] = hashed + "-" + strconv.Itoa(n)
		}
		uses[names[i]] = 1
	}
	return names
}

func truncate(name string, length int) string {
	return strings.TrimRight(name[:min(len(name), length)], "-.")
}

func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return fmt.Sprintf("%x", sum[:3])
}
