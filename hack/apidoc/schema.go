package main

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
)

type schema = apiextensionsv1.JSONSchemaProps

// writeObject writes a table of an object's fields, and then one for each object inside it.
func writeObject(page *strings.Builder, path string, object schema) {
	fmt.Fprintf(page, "\n## %s\n\n", path)
	if object.Description != "" {
		fmt.Fprintf(page, "%s\n\n", object.Description)
	}
	page.WriteString("| Field | Type | Default | Description | Limits |\n|---|---|---|---|---|\n")
	names := fieldNames(object)
	for _, name := range names {
		field := object.Properties[name]
		kind := typeName(field)
		if _, ok := innerObject(name, field); ok {
			kind = fmt.Sprintf("[%s](#%s)", kind, strings.ToLower(strings.ReplaceAll(path+name, ".", "")))
		}
		fmt.Fprintf(page, "| `%s` | %s | %s | %s | %s |\n", name, kind,
			defaultValue(field, slices.Contains(object.Required, name)), cell(field.Description), cell(strings.Join(limits(field), "; ")))
	}
	if len(object.XValidations) > 0 {
		page.WriteString("\nThe API server refuses an object with one of these messages:\n\n")
		for _, rule := range object.XValidations {
			fmt.Fprintf(page, "- %s\n", rule.Message)
		}
	}
	for _, name := range names {
		if inner, ok := innerObject(name, object.Properties[name]); ok {
			writeObject(page, path+"."+name, inner)
		}
	}
}

// fieldNames puts the required fields first.
func fieldNames(object schema) []string {
	names := slices.Sorted(slices.Values(object.Required))
	for _, name := range slices.Sorted(maps.Keys(object.Properties)) {
		if !slices.Contains(object.Required, name) {
			names = append(names, name)
		}
	}
	return names
}

// innerObject returns the object that a field holds, alone or in a list. Conditions are Kubernetes'
// own type and get no table.
func innerObject(name string, field schema) (schema, bool) {
	if field.Items != nil {
		field = *field.Items.Schema
	}
	return field, len(field.Properties) > 0 && name != "conditions"
}

func typeName(field schema) string {
	switch {
	case field.Items != nil:
		return "list of " + typeName(*field.Items.Schema) + "s"
	case field.Format == "date-time":
		return "time"
	case strings.Contains(field.Pattern, "ms|s|m|h"):
		return "duration"
	}
	return field.Type
}

func defaultValue(field schema, required bool) string {
	switch {
	case required:
		return "required"
	case field.Default == nil:
		return ""
	case field.Type == "array" || field.Type == "object":
		return "as described"
	}
	return "`" + strings.Trim(string(field.Default.Raw), `"`) + "`"
}

func limits(field schema) []string {
	var limits []string
	if len(field.Enum) > 0 {
		var values []string
		for _, value := range field.Enum {
			values = append(values, strings.Trim(string(value.Raw), `"`))
		}
		limits = append(limits, codeList(values))
	}
	limits = append(limits,
		span(field.Minimum, field.Maximum, field.ExclusiveMinimum, field.ExclusiveMaximum, ""),
		span(field.MinItems, field.MaxItems, false, false, " items"))
	if typeName(field) == "string" {
		limits = append(limits, span(field.MinLength, field.MaxLength, false, false, " characters"))
	}
	if len(field.XListMapKeys) > 0 {
		limits = append(limits, "unique by "+codeList(field.XListMapKeys))
	} else if field.XListType != nil && *field.XListType == "set" {
		limits = append(limits, "no repeats")
	}
	if len(field.Properties) == 0 {
		for _, rule := range field.XValidations {
			limits = append(limits, rule.Message)
		}
	}
	return slices.DeleteFunc(limits, func(limit string) bool { return limit == "" })
}

// span puts a range in words. Either end may be missing, or open.
func span[N int64 | float64](low, high *N, openLow, openHigh bool, unit string) string {
	number := func(n *N) string { return strconv.FormatFloat(float64(*n), 'f', -1, 64) }
	if low != nil && high != nil && !openLow && !openHigh {
		if *low == *high {
			return number(low) + unit
		}
		return number(low) + " to " + number(high) + unit
	}
	var ends []string
	if low != nil {
		ends = append(ends, map[bool]string{false: "at least ", true: "above "}[openLow]+number(low)+unit)
	}
	if high != nil {
		ends = append(ends, map[bool]string{false: "at most ", true: "below "}[openHigh]+number(high)+unit)
	}
	return strings.Join(ends, " and ")
}

func codeList(words []string) string {
	return "`" + strings.Join(words, "`, `") + "`"
}

// cell makes text safe for a cell of a Markdown table.
func cell(text string) string {
	return strings.NewReplacer("\n", " ", "|", `\|`, "<", "&lt;").Replace(text)
}
